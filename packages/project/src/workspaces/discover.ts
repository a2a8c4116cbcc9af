import { type InheritedEntry, type PackageManifest, TrailnoteError } from "@trailnote/core";
import { inFolder, isWithin, relativePath } from "@trailnote/manifests";
import type { PackageSpec } from "@trailnote/release";
import type { Config } from "../config/schema.js";
import { underPolicy } from "../ecosystems/dependents-policy.js";
import { ecosystemsOf, type OpenEcosystem, type ProjectFiles, plannedForm } from "../ecosystems/ecosystems.js";
import { textFiles } from "../ecosystems/text-files.js";
import { hasFolder, type RepositoryFiles } from "../files/repository-files.js";
import { firstVersion } from "../version-files/version-file.js";

export interface Workspace extends PackageSpec {
  /** True if its manifest marks it as private and the configuration does not name it. */
  readonly private: boolean;
  /** The ecosystems whose workspace has this package as a member. */
  readonly ecosystems: readonly string[];
  readonly otherTagPrefixes?: readonly string[] | undefined;
  readonly inheritedEntries?: readonly InheritedEntry[] | undefined;
}

interface Found extends Omit<Workspace, "ecosystems"> {
  /** Its manifest in each ecosystem. The first one gives the package its name. */
  readonly manifests: Map<OpenEcosystem, PackageManifest>;
  readonly isMember: boolean;
}

/** Finds the workspaces' members and the configured packages, sorted by path. The configuration takes precedence. */
export async function discoverPackages(project: ProjectFiles): Promise<Workspace[]> {
  const found = await findMembers(project);
  const named: Found[] = [];
  for (const [name, configured] of Object.entries(project.settings.packages ?? {})) {
    const {
      path: written = found.find((other) => other.name === name)?.path,
      tagPrefix,
      include,
      exclude,
      ignore,
    } = configured;
    const path = await configuredFolder(project.files, name, written);
    const member = found.find((other) => other.path === path);
    const manifests = member?.manifests ?? (await manifestsIn(project, path));
    const version = await firstVersion(project, path, configured.versionFiles);
    const settings = { tagPrefix, include, exclude, ignore };
    named.push({ name, path, version, ...settings, private: false, manifests, isMember: member !== undefined });
  }

  const packages = withUniqueNames([...named, ...found.filter(({ path }) => !named.some((one) => one.path === path))]);
  const names = new Map(
    packages.flatMap(({ name, manifests }) =>
      [...manifests].map(([ecosystem, own]) => [`${ecosystem.name} ${own.id ?? own.name}`, name]),
    ),
  );
  const folders = [...new Set([...named, ...found].map(({ path }) => path))];
  return packages
    .map((one) => described(one, names, folders, project.settings.updateDependents))
    .sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
}

/** Finds the members of the ecosystems that the setting names, or else of the first ecosystem that has any. */
async function findMembers(project: ProjectFiles): Promise<Found[]> {
  const { files, settings } = project;
  const found = new Map<string, Found>();
  for (const ecosystem of chosenEcosystems(project)) {
    const globs = settings.workspaces;
    const matching = (name: string) => textFiles(files).folders(globs ?? [], name);
    for (const path of globs
      ? (await Promise.all(ecosystem.manifests.map(matching))).flat()
      : await ecosystem.members()) {
      const manifest = await ecosystem.read(path);
      if (!manifest?.name) continue;
      const other = found.get(path);
      const isPrivate = (other?.private ?? true) && manifest.private === true;
      const manifests = new Map(other?.manifests).set(ecosystem, manifest);
      found.set(path, { name: other?.name ?? manifest.name, path, private: isPrivate, manifests, isMember: true });
    }
    if (found.size > 0 && !settings.ecosystems) break;
  }
  return [...found.values()];
}

function chosenEcosystems(project: ProjectFiles): OpenEcosystem[] {
  const all = ecosystemsOf(project);
  const named = (name: string): OpenEcosystem => {
    const ecosystem = all.find((one) => one.name === name);
    if (ecosystem) return ecosystem;
    const remedy = `In "ecosystems", name any of ${all.map((one) => one.name).join(", ")}, or add the plugin.`;
    throw new TrailnoteError("bad-config", `there is no ecosystem "${name}"`, remedy);
  };
  return project.settings.ecosystems?.map(named) ?? all;
}

async function manifestsIn(project: ProjectFiles, folder: string): Promise<Found["manifests"]> {
  const manifests: Found["manifests"] = new Map();
  for (const ecosystem of ecosystemsOf(project)) {
    const manifest = await ecosystem.read(folder);
    if (manifest) manifests.set(ecosystem, manifest);
  }
  return manifests;
}

/** Completes a package's description. Only dependencies on other packages are kept, under their configured names. */
function described(
  { manifests, isMember, ...own }: Found,
  names: ReadonlyMap<string, string>,
  folders: readonly string[],
  policy: Config["updateDependents"],
): Workspace {
  const [ecosystem, first] = (isMember && [...manifests][0]) || [];
  const nested =
    ecosystem?.ownsNested === false ? folders.filter((one) => one !== own.path && isWithin(one, own.path)) : [];
  const globs = nested.map((folder) => relativePath(own.path, folder).replace(/[*?[\]{}()!]/g, "\\$&"));
  return {
    ...own,
    ecosystems: isMember ? [...manifests.keys()].map(({ name }) => name) : [],
    exclude: globs.length > 0 ? [...(own.exclude ?? []), ...globs] : own.exclude,
    version: plannedForm([...manifests.values()].find(({ version }) => version !== undefined)?.version) ?? own.version,
    defaultTagPrefix: first?.tagPrefix?.replaceAll("{name}", own.name),
    otherTagPrefixes: first?.otherTagPrefixes,
    ownsVersion: first?.ownsVersion,
    // A release rewrites the entry of another package in the workspace, and the rules for dependents cover that.
    inheritedEntries: [...manifests].flatMap(([{ name: kind }, { inheritedEntries = [] }]) =>
      inheritedEntries.filter(({ keys }) => !names.has(`${kind} ${keys.at(-1)}`)),
    ),
    versionGroup: [...manifests.values()].find(({ versionGroup }) => versionGroup)?.versionGroup,
    dependencies: [...manifests].flatMap(([{ name: kind }, { dependencies = [] }]) =>
      dependencies.flatMap((dependency) => {
        const name = names.get(`${kind} ${dependency.name}`);
        return name === undefined
          ? []
          : [{ ...underPolicy(dependency, policy), field: dependency.field ?? "dependencies", name }];
      }),
    ),
  };
}

async function configuredFolder(files: RepositoryFiles, name: string, written: string | undefined): Promise<string> {
  const remedy = `Set packages["${name}"].path to its folder, from the repository's root.`;
  if (written === undefined) throw new TrailnoteError("bad-package", `no workspace is named ${name}`, remedy);
  const folder = inFolder(written.replaceAll("\\", "/"));
  // A mistyped folder would otherwise become a package that never has any changes.
  if (await hasFolder(files, folder)) return folder;
  throw new TrailnoteError("bad-package", `the package ${name} has no committed folder ${written}`, remedy);
}

/** Private fixtures and examples often share a name, so only one is kept. Two public packages must not share one. */
function withUniqueNames(packages: readonly Found[]): Found[] {
  const byName = new Map<string, Found>();
  for (const workspace of packages) {
    const other = byName.get(workspace.name);
    if (other && !other.private && !workspace.private) {
      throw new TrailnoteError(
        "bad-package",
        `the packages in ${other.path || "."} and ${workspace.path || "."} are both named ${workspace.name}`,
        "Rename one, mark it private, or give it another name in the `packages` setting.",
      );
    }
    if (!other || (other.private && !workspace.private)) byName.set(workspace.name, workspace);
  }
  return [...byName.values()];
}
