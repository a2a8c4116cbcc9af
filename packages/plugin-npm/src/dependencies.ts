import { type Dependency, type EcosystemFiles, semanticForm } from "@trailnote/core";
import { nextRange, raiseRange } from "@trailnote/core/ranges";
import { type Manifest, readManifest, type StringValue } from "@trailnote/manifests";

export interface NpmDependency extends Dependency {
  readonly field: string;
  /** The key of the entry in the manifest. With an alias, it differs from `name`. */
  readonly key: string;
  /** The catalog that contains the range, if any. */
  readonly catalog: string | undefined;
  readonly source: Manifest;
  readonly written: StringValue;
  /** Formats a new range as this entry must write it. */
  spell(range: string): string;
}

/** A range that a release changes. `to` is the exact text to write. */
export interface EditedRange extends NpmDependency {
  readonly folder: string;
  readonly dependent: string;
  readonly to: string;
}

const FIELDS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];
/** Matches a pnpm alias, such as `"ui": "workspace:@kite/ui@^1.0.0"`. */
const ALIAS = /^workspace:((?:@[^@/]+\/)?[^@/.][^@/]*)@(.+)$/;
/** `workspace:../ui` is published as the exact version, as `workspace:*` is. */
const BY_PATH = /^workspace:(?:\.|[^@]*\/)/;
/** Where pnpm, Yarn and Bun keep catalogs. */
const CATALOGS = [["pnpm-workspace.yaml"], [".yarnrc.yml"], ["package.json", "workspaces"], ["package.json"]];

export async function dependenciesOf(manifest: Manifest, files: EcosystemFiles): Promise<NpmDependency[]> {
  const dependencies: NpmDependency[] = [];
  for (const entry of FIELDS.flatMap((field) => manifest.strings(field, "*"))) {
    const [field = "", key = ""] = entry.keys;
    const catalog = entry.value.startsWith("catalog:") ? entry.value.slice(8).trim() || "default" : undefined;
    const place = catalog === undefined ? undefined : await inCatalog(files, catalog, key);
    const { source, written } = place ?? { source: manifest, written: entry };
    const [, alias, aliased] = ALIAS.exec(written.value) ?? [];
    const range = alias ? `workspace:${aliased}` : BY_PATH.test(written.value) ? "workspace:*" : written.value;
    const isOpenInYarn1 = OPEN.test(range) && field !== "peerDependencies" && (await isYarn1(files));
    dependencies.push({
      ...{ name: alias ?? key, range, field, key, catalog, source, written },
      kind: field === "devDependencies" ? "development" : undefined,
      nextRange: (version, previous) =>
        isOpenInYarn1 ? nextOpenRange(version) : nextRange(range, version, previous, { boundsPrereleases: true }),
      // A narrower peer range would force every user of the package to upgrade the peer too.
      raiseRange: field === "peerDependencies" ? () => null : raiseRange,
      // A range such as `file:../ui` or a git URL does not name a version.
      exactRange: (version) =>
        range.startsWith("workspace:") ? `workspace:${version}` : /[:/]/.test(range) ? undefined : version,
      spell: (other) => (alias ? other.replace("workspace:", `workspace:${alias}@`) : other),
    });
  }
  return dependencies;
}

async function inCatalog(
  files: EcosystemFiles,
  catalog: string,
  key: string,
): Promise<Pick<NpmDependency, "source" | "written"> | undefined> {
  for (const [file = "", ...keys] of CATALOGS) {
    const source = await readManifest(files, file);
    const inDefault = catalog === "default" ? source?.string(...keys, "catalog", key) : undefined;
    const written = inDefault ?? source?.string(...keys, "catalogs", catalog, key);
    if (source && written) return { source, written };
  }
  return undefined;
}

/** A range that admits any version. */
const OPEN = /^[*x]?$/;

/** Only Yarn 1 does not link `*` to a workspace that is at a prerelease. It asks the registry instead. */
function nextOpenRange(version: string): string | null {
  const [next = ""] = (semanticForm(version) ?? version).split("+");
  return next.includes("-") ? `* >=${next}` : null;
}

async function isYarn1(files: EcosystemFiles): Promise<boolean> {
  const manager = (await readManifest(files, "package.json"))?.string("packageManager")?.value;
  if (manager !== undefined) return manager.startsWith("yarn@1.");
  return (await files.read("yarn.lock"))?.slice(0, 200).includes("yarn lockfile v1") ?? false;
}
