// A package's registry is reached through its package manager, which alone knows the addresses and the tokens.
import path from "node:path";
import { type HookContext, messageOf, TrailnoteError } from "@trailnote/core";
import spawn, { type SubprocessError } from "nano-spawn";
import satisfies from "semver/functions/satisfies.js";
import { builtFolderOf, type NpmPackage, type PackageManager } from "./npm-package.js";

type Context = Pick<HookContext, "root" | "tell">;

/** Matches how each package manager reports that the registry lacks a package or a version. */
const NOT_FOUND =
  /\b(?:E404|ERR_PNPM_(?:FETCH_404|PACKAGE_NOT_FOUND|NO_MATCHING_VERSION)|404 \(?Not Found|No version of .* found)\b/;
const NOT_ALLOWED = /\b(?:E40[13]|ERR_PNPM_FETCH_40[13]|40[13] \(?(?:Unauthorized|Forbidden))\b/;
/** Matches how npmjs.com, Verdaccio and GitHub Packages refuse a version that they have. */
const ALREADY_PUBLISHED =
  /EPUBLISHCONFLICT|cannot publish over (?:the previously published versions|existing version)|package is already present/i;

const PUBLISH: Readonly<Record<PackageManager, readonly string[]>> = {
  npm: ["publish"],
  // CI checks out a tag or a commit, and pnpm's own checks demand a branch.
  pnpm: ["publish", "--no-git-checks"],
  // Yarn may publish to another registry than the one that it reads from, so it does its own look-up.
  yarn: ["npm", "publish", "--tolerate-republish"],
  bun: ["publish"],
};

/** True if the CI job has, or may ask for, the OpenID Connect token that trusted publishing needs. */
export const hasIdToken = (): boolean =>
  Boolean(process.env.NPM_ID_TOKEN || (process.env.GITHUB_ACTIONS && process.env.ACTIONS_ID_TOKEN_REQUEST_URL));

/** Trusted publishing gives the right to publish but not to read, so a restricted package seems not to exist. */
export const mayBeHidden = ({ name, manifest }: NpmPackage): boolean =>
  hasIdToken() && name.startsWith("@") && manifest.publishConfig?.access !== "public";

const versions = new Map<string, Promise<string>>();

/** The version of a package manager, which can depend on the project that it runs in. */
export function versionOf(program: string, { root }: Pick<Context, "root">): Promise<string> {
  const key = `${program} ${root}`;
  const version = versions.get(key) ?? spawn(program, ["--version"], { cwd: root }).then(({ stdout }) => stdout.trim());
  versions.set(key, version);
  return version;
}

/** pnpm 10 and earlier run npm to reach the registry. */
export async function usesNpm({ manager }: NpmPackage, context: Context): Promise<boolean> {
  return manager === "npm" || (manager === "pnpm" && Number.parseInt(await versionOf("pnpm", context), 10) <= 10);
}

/** The registry that the manifest itself names, if it does. */
export function registryInManifest({ name, manifest: { publishConfig = {} } }: NpmPackage): string | undefined {
  const address = publishConfig[`${name.split("/")[0]}:registry`] ?? publishConfig.registry;
  return typeof address === "string" ? address : undefined;
}

/** The version in the registry that a version, a range or a dist-tag stands for, if there is one. */
export async function findVersion(pkg: NpmPackage, wanted: string, context: Context): Promise<string | undefined> {
  try {
    const printed = await view(pkg, `${pkg.name}@${wanted}`, context);
    // npm prints a line for each version in a range, the highest last.
    const found = [...printed.matchAll(/(?:^|["'])(\d+\.\d+\.\d+[^\s"']*)["']?\}?$/gm)].at(-1)?.[1];
    // Yarn answers with the latest version if none matches.
    const isOther = pkg.manager === "yarn" && wanted !== "latest" && !satisfies(found ?? "", wanted);
    return isOther ? undefined : found;
  } catch (cause) {
    const { output = "" } = cause as Partial<SubprocessError>;
    if (NOT_FOUND.test(output) || (hasIdToken() && NOT_ALLOWED.test(output))) return undefined;
    if (output) context.tell(output);
    throw failure(pkg, "look up", cause);
  }
}

async function view(pkg: NpmPackage, spec: string, context: Context): Promise<string> {
  const { manager, folder, manifest } = pkg;
  const cwd = path.join(context.root, folder);
  const address = registryInManifest(pkg);
  if (manager === "yarn") {
    const configured = address ?? (await spawn("yarn", ["config", "get", "npmPublishRegistry"], { cwd })).stdout;
    const env = URL.canParse(configured) ? { YARN_NPM_REGISTRY_SERVER: configured } : {};
    return (await spawn("yarn", ["npm", "info", spec, "--fields", "version", "--json"], { cwd, env })).stdout;
  }
  if (manager === "bun") {
    return (await spawn("bun", ["info", spec, "version", ...(address ? [`--registry=${address}`] : [])], { cwd }))
      .stdout;
  }
  const flags: string[] = [];
  for (const [key, value] of Object.entries(manifest.publishConfig ?? {})) {
    if (key === "registry") flags.push(`--registry=${value}`);
    else if (/^@.+:registry$/.test(key))
      flags.push(`--${(await usesNpm(pkg, context)) ? "" : "config."}${key}=${value}`);
  }
  return (await spawn(manager, ["view", spec, "version", ...flags], { cwd })).stdout;
}

/** Returns false if the registry refuses the version because it has it already. */
export async function publishVersion(pkg: NpmPackage, distTag: string, { root, tell }: Context): Promise<boolean> {
  const { manager, folder } = pkg;
  // pnpm reads `publishConfig.directory` by itself, and npm must be told.
  const built = manager === "npm" ? builtFolderOf(pkg) : undefined;
  const command = [...PUBLISH[manager], ...(built === undefined ? [] : [path.join(root, built)]), "--tag", distTag];
  let isThere = false;
  try {
    for await (const line of spawn(manager, command, { cwd: path.join(root, folder) })) {
      isThere ||= ALREADY_PUBLISHED.test(line);
      tell(line);
    }
    return true;
  } catch (cause) {
    if (isThere) return false;
    throw failure(pkg, "publish", cause);
  }
}

function failure({ manager, name, manifest }: NpmPackage, doing: string, cause: unknown): TrailnoteError {
  return new TrailnoteError(
    "npm-failed",
    `${manager} could not ${doing} ${name}@${manifest.version}: ${messageOf((cause as Error).cause ?? cause)}`,
    "Fix that and run the command again. Versions that the registry already has are skipped.",
    { cause },
  );
}
