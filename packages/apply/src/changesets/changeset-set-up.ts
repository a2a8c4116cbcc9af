import { type PackageManifest, TrailnoteError } from "@trailnote/core";
import { readManifest } from "@trailnote/manifests";
import { discoverPackages, ecosystemsOf, type ProjectFiles, textFiles } from "@trailnote/project";
import picomatch from "picomatch";

/** A package as Changesets sees it. */
export interface ChangesetPackage {
  /** The name in its manifest. */
  readonly name: string;
  readonly path: string;
  /** The version that Changesets will increment. */
  readonly version: string;
  readonly isPrivate: boolean;
}

export interface ChangesetSetUp {
  /** False if the repository is a single package. */
  readonly hasWorkspaces: boolean;
  /** In pre mode, `changeset version` keeps the files that it has consumed. Changesets 3 moves them to `pre/`. */
  readonly isInPreMode: boolean;
  /** The packages that Changesets will version. A changeset must not name both these and other packages. */
  readonly packages: readonly ChangesetPackage[];
}

/** Changesets supports only this ecosystem. */
const ECOSYSTEM = "npm";

/** Reads a folder's manifest as Changesets would. */
export async function changesetManifest(project: ProjectFiles, folder: string): Promise<PackageManifest | undefined> {
  return ecosystemsOf(project)
    .find(({ name }) => name === ECOSYSTEM)
    ?.read(folder);
}

export async function changesetSetUp(project: ProjectFiles): Promise<ChangesetSetUp> {
  const files = textFiles(project.files);
  const config = await readManifest(files, ".changeset/config.json");
  const pre = await readManifest(files, ".changeset/pre.json");
  const workspaces = await discoverPackages({
    ...project,
    settings: { plugins: project.settings.plugins, ecosystems: [ECOSYSTEM] },
  });
  const found = workspaces.length > 0 ? workspaces : [await rootPackage(project)];
  const isIgnored = (name: string): boolean =>
    (config?.strings("ignore", "*") ?? []).reduce(
      (is, { value }) => (picomatch.isMatch(name, value.replace(/^!/, "")) ? value[0] !== "!" : is),
      false,
    );
  const privatePackagesSetting = (is: "isTrue" | "isFalse"): boolean | undefined =>
    config?.[is]("privatePackages") || config?.[is]("privatePackages", "version");
  const skipsPrivate =
    privatePackagesSetting("isFalse") || (!privatePackagesSetting("isTrue") && (await majorVersion(project)) >= 3);
  const packages = found.flatMap(({ name, path, version, private: isPrivate }) => {
    if (version === undefined || isIgnored(name) || (isPrivate && skipsPrivate)) return [];
    return [{ name, path, version: pre?.string("initialVersions", name)?.value ?? version, isPrivate }];
  });
  return { hasWorkspaces: workspaces.length > 0, isInPreMode: pre !== undefined, packages };
}

/**
 * Returns the major version of the installed or required Changesets, or NaN if there is none. From version 3, private
 * packages are versioned only if the configuration opts in.
 */
async function majorVersion(project: ProjectFiles): Promise<number> {
  const name = "@changesets/cli";
  const installed = (await changesetManifest(project, `node_modules/${name}`))?.version;
  const asked = (await changesetManifest(project, ""))?.dependencies?.find((one) => one.name === name)?.range;
  return Number(/\d+/.exec(installed ?? asked ?? "")?.[0]);
}

async function rootPackage(project: ProjectFiles): Promise<Omit<ChangesetPackage, "isPrivate"> & { private: boolean }> {
  const { name, version, private: isPrivate = false } = (await changesetManifest(project, "")) ?? {};
  if (name && version) return { name, version, path: "", private: isPrivate };
  throw new TrailnoteError(
    "no-packages",
    "Changesets needs npm workspaces, or a root package with a name and a version",
    "Add them, or use `trailnote release`.",
  );
}
