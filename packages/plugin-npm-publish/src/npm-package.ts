import path from "node:path";
import { type HookContext, messageOf, TrailnoteError } from "@trailnote/core";

type Ranges = Readonly<Record<string, string>>;
type Files = Pick<HookContext, "read">;

export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly private?: boolean;
  readonly packageManager?: string;
  readonly repository?: string | { readonly url?: string };
  readonly publishConfig?: Readonly<Record<string, unknown>>;
  readonly dependencies?: Ranges;
  readonly optionalDependencies?: Ranges;
  readonly peerDependencies?: Ranges;
  readonly peerDependenciesMeta?: Readonly<Record<string, { readonly optional?: boolean }>>;
  readonly bundleDependencies?: boolean | readonly string[];
  readonly bundledDependencies?: boolean | readonly string[];
}

/** `yarn` is Yarn 2 or later. Yarn 1 has no ranges of its own to resolve, so npm publishes for it. */
export type PackageManager = "npm" | "pnpm" | "yarn" | "bun";

export interface NpmPackage {
  readonly name: string;
  /** From the repository's root. */
  readonly folder: string;
  readonly manifest: Manifest;
  readonly manager: PackageManager;
}

/** A reason not to publish a package. */
export interface Problem {
  readonly message: string;
  readonly remedy: string;
}

export async function readManifest(folder: string, { read }: Files): Promise<Manifest | undefined> {
  const file = path.posix.join(folder, "package.json");
  const text = await read(file);
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch (cause) {
    throw new TrailnoteError("bad-manifest", `${file} cannot be read: ${messageOf(cause)}`, "Fix the file.", { cause });
  }
}

/** Undefined if the folder has no package.json with a name. */
export async function openPackage(folder: string, files: Files): Promise<NpmPackage | undefined> {
  const manifest = await readManifest(folder, files);
  if (!manifest?.name) return undefined;
  const ranges = [manifest.dependencies, manifest.optionalDependencies, manifest.peerDependencies];
  const needsResolving = ranges.flatMap((some) => Object.values(some ?? {})).some(isWorkspaceProtocol);
  return { name: manifest.name, folder, manifest, manager: await packageManagerOf(folder, files, needsResolving) };
}

export const isWorkspaceProtocol = (range: string): boolean => /^(?:workspace|catalog):/.test(range);

/** The folder that `publishConfig.directory` names, from the repository's root. */
export function builtFolderOf({ folder, manifest }: NpmPackage): string | undefined {
  const directory = manifest.publishConfig?.directory;
  return typeof directory === "string" ? path.posix.join(folder, directory) : undefined;
}

/**
 * Detects the package manager from the nearest `packageManager` field, lock file or configuration file, searching from
 * the package's folder up to the root. Many projects install with Bun and publish with npm, so Bun's lock file counts
 * only if the package has ranges that npm cannot resolve.
 */
export async function packageManagerOf(folder: string, files: Files, needsResolving = false): Promise<PackageManager> {
  const declared = (await readManifest(folder, files))?.packageManager;
  if (declared) return (/^(pnpm|bun|yarn(?!@1\.))(?:@|$)/.exec(declared)?.[1] as PackageManager | undefined) ?? "npm";

  const read = (name: string): Promise<string | undefined> => files.read(path.posix.join(folder, name));
  const has = async (name: string): Promise<boolean> => (await read(name)) !== undefined;
  if ((await has("pnpm-workspace.yaml")) || (await has("pnpm-lock.yaml"))) return "pnpm";
  if ((await has(".yarnrc.yml")) || /^__metadata:/m.test((await read("yarn.lock")) ?? "")) return "yarn";
  if (needsResolving && (await has("bun.lock"))) return "bun";
  return folder === "" ? "npm" : packageManagerOf(folder.split("/").slice(0, -1).join("/"), files, needsResolving);
}
