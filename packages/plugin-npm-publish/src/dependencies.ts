// Checks that whoever installs a package from the registry can install its dependencies too.
import { type PublishTarget, semanticForm, type VerifyPublishContext } from "@trailnote/core";
import { foldersUpFrom, inFolder, readManifest as readValues } from "@trailnote/manifests";
import lessThan from "semver/functions/lt.js";
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import {
  builtFolderOf,
  isWorkspaceProtocol,
  type Manifest,
  type NpmPackage,
  openPackage,
  type Problem,
  readManifest,
} from "./npm-package.js";
import { findVersion, mayBeHidden, versionOf } from "./registry.js";

/** A range that names a place on this machine. */
const LOCAL_PATH = /^(?:(?:file|link|portal|git\+file):|\.{1,2}(?:\/|$)|~?\/)/;
/** Each file in which a package manager keeps catalogs, with the keys above them. */
const CATALOGS = [["pnpm-workspace.yaml"], [".yarnrc.yml"], ["package.json", "workspaces"], ["package.json"]];

interface Dependency {
  readonly name: string;
  readonly range: string;
  /** An optional peer dependency is not installed with the package. */
  readonly isInstalled: boolean;
}

/** Returns the check for one package. It asks the registry about each sibling's range only once. */
export async function dependencyChecker(
  targets: readonly PublishTarget[],
  context: VerifyPublishContext,
): Promise<(pkg: NpmPackage) => Promise<Problem | undefined>> {
  const workspace: NpmPackage[] = [];
  for (const { folder } of context.packages) {
    const pkg = await openPackage(folder, context);
    if (pkg) workspace.push(pkg);
  }
  const inRegistry = new Set<string>();

  async function checkSibling(sibling: NpmPackage, range: string, isLinked: boolean): Promise<Problem | undefined> {
    const { name, folder, manifest } = sibling;
    // The range may ask for an older version from the registry, and not for the one in this repository.
    if (!isLinked && !satisfies(manifest.version ?? "", range, { includePrerelease: true })) return undefined;
    if (manifest.private) {
      return {
        message: `it depends on ${name}, which is private`,
        remedy: `Publish ${name} too, or bundle it and move it to devDependencies.`,
      };
    }
    const isInThisRun = [...targets, ...context.earlier].some(
      (target) =>
        target.folder === folder && satisfies(semanticForm(target.version) ?? "", range, { includePrerelease: true }),
    );
    if (isInThisRun || context.dryRun || inRegistry.has(`${name}@${range}`)) return undefined;
    if ((await findVersion(sibling, range, context)) === undefined) {
      if (!mayBeHidden(sibling)) {
        return {
          message: `it depends on ${name}@${range}, which the registry does not have`,
          remedy: `Publish ${name} first, or name both tags in one publish command.`,
        };
      }
      context.warn(`${name}@${range} is missing from the registry, or is restricted and this job may not read it`);
    }
    inRegistry.add(`${name}@${range}`);
    return undefined;
  }

  async function checkDependency(pkg: NpmPackage, dependency: Dependency): Promise<Problem | undefined> {
    const isInCatalog = dependency.range.startsWith("catalog:") && pkg.manager !== "npm";
    const entry = isInCatalog ? await catalogEntry(pkg, dependency, context) : undefined;
    const edited = entry && checkUnchanged(entry.file, dependency, context);
    if (edited) return edited;
    const range = entry?.range ?? dependency.range;
    const isUnresolved = pkg.manager === "npm" || (isInCatalog && pkg.manager === "yarn");
    if (LOCAL_PATH.test(range) || (isUnresolved && isWorkspaceProtocol(range))) {
      const message = `${pkg.manager} would leave ${dependency.name}@${range} as it is, which nobody could install`;
      return { message, remedy: remedyFor(pkg, range) };
    }

    const { sibling, wanted } = resolveSibling(pkg, dependency.name, range, workspace);
    if (!sibling || !dependency.isInstalled || validRange(wanted) === null) return undefined;
    const takesSiblingsVersion = /^workspace:(?:[*^~]$|\.)/.test(range);
    const stale = takesSiblingsVersion
      ? (checkUnchanged(inFolder(sibling.folder, "package.json"), dependency, context) ??
        (pkg.manager === "bun" ? await checkBunLock(sibling, context) : undefined))
      : undefined;
    return stale ?? checkSibling(sibling, wanted, range.startsWith("workspace:"));
  }

  return async (pkg) => {
    const built = builtFolderOf(pkg);
    const manifest = built === undefined ? pkg.manifest : await readManifest(built, context);
    for (const dependency of dependenciesOf(manifest ?? {})) {
      const problem = await checkDependency(pkg, dependency);
      if (problem) return problem;
    }
    return undefined;
  };
}

/** The dependencies that the package does not carry inside itself. */
function dependenciesOf(manifest: Manifest): Dependency[] {
  const { dependencies, optionalDependencies, peerDependencies = {}, peerDependenciesMeta } = manifest;
  const bundled = manifest.bundleDependencies ?? manifest.bundledDependencies;
  const isBundled = (name: string): boolean => bundled === true || (Array.isArray(bundled) && bundled.includes(name));
  const own = Object.entries({ ...dependencies, ...optionalDependencies })
    .filter(([name, range]) => !isBundled(name) || isWorkspaceProtocol(range))
    .map(([name, range]) => ({ name, range, isInstalled: !isBundled(name) }));
  const peers = Object.entries(peerDependencies).map(([name, range]) => {
    return { name, range, isInstalled: !peerDependenciesMeta?.[name]?.optional };
  });
  return [...own, ...peers];
}

async function catalogEntry(
  pkg: NpmPackage,
  { name, range }: Dependency,
  context: VerifyPublishContext,
): Promise<{ file: string; range: string } | undefined> {
  const catalog = range.slice("catalog:".length).trim() || "default";
  for (const folder of foldersUpFrom(pkg.folder)) {
    for (const [file = "", ...keys] of CATALOGS) {
      const values = await readValues(context, inFolder(folder, file));
      const inDefault = catalog === "default" ? values?.string(...keys, "catalog", name) : undefined;
      const entry = inDefault ?? values?.string(...keys, "catalogs", catalog, name);
      if (entry) return { file: inFolder(folder, file), range: entry.value };
    }
  }
  return undefined;
}

/** The package manager reads this file to resolve the dependency, though it lies outside the package's folder. */
function checkUnchanged(file: string, { name }: Dependency, context: VerifyPublishContext): Problem | undefined {
  if (!context.changedFiles.includes(file)) return undefined;
  return {
    message: `its range for ${name} would come from ${file}, which differs from the release's commit`,
    remedy: "Stash any uncommitted changes, check that commit out and build it, then publish again.",
  };
}

function remedyFor({ manager }: NpmPackage, range: string): string {
  if (LOCAL_PATH.test(range)) return "Give it a range of versions, or list it in bundleDependencies.";
  if (manager === "yarn") return "Write the workspace: range in package.json, and not in the catalog.";
  return "Name pnpm, Yarn or Bun as packageManager in package.json, or use publish.command.";
}

/** The workspace's package that a dependency names, if any, and the range as it will be published. */
function resolveSibling(
  pkg: NpmPackage,
  name: string,
  range: string,
  workspace: readonly NpmPackage[],
): { sibling: NpmPackage | undefined; wanted: string } {
  const written = range.replace(/^(?:workspace|npm):/, "");
  // After `workspace:` comes a range, an alias such as `ui@^1.0.0`, or a folder.
  const [, alias = name, wanted = written] = /^(@?[^@]+)@(.+)$/.exec(written) ?? [];
  const isFolder = range.startsWith("workspace:") && wanted.includes("/");
  const sibling = workspace.find((other) =>
    isFolder ? [inFolder(pkg.folder, wanted), wanted].includes(other.folder) : other.name === alias,
  );
  const version = sibling?.manifest.version ?? "";
  if (!range.startsWith("workspace:")) return { sibling, wanted };
  if (isFolder || wanted === "*") return { sibling, wanted: version };
  return { sibling, wanted: wanted === "^" || wanted === "~" ? wanted + version : wanted };
}

/** Bun 1.3 takes a sibling's version from its lock file, which a release does not update. Bun 1.5 reads the manifest. */
async function checkBunLock(sibling: NpmPackage, context: VerifyPublishContext): Promise<Problem | undefined> {
  const locked = (await readValues(context, "bun.lock"))?.string("workspaces", sibling.folder, "version")?.value;
  if (locked === undefined || locked === sibling.manifest.version) return undefined;
  if (!lessThan(await versionOf("bun", context), "1.5.0")) return undefined;
  return {
    message: `Bun would depend on ${sibling.name} ${locked}, as bun.lock has it, and not on ${sibling.manifest.version}`,
    remedy: "Publish with Bun 1.5 or later.",
  };
}
