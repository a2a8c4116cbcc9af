import type { Config } from "@trailnote/built-ins";
import { someOf } from "@trailnote/core";
import { inFolder, isWithin, relativePath } from "@trailnote/manifests";
import { ecosystemsOf, proposeVersionFiles, type Workspace } from "@trailnote/project";
import { hasFolder } from "@trailnote/project/internal";
import { packagesTaggedBy, usualPrefixes } from "@trailnote/release";
import { type Discovery, mergeVersionFiles } from "../discovery.js";
import type { Repository } from "../repository.js";
import { firstConfig } from "./config-files.js";
import type { Options } from "./options.js";
import { extraFiles } from "./release-please-files.js";
import { packagePrefixes, repositoryPrefix } from "./tag-prefixes.js";

type PackageSettings = NonNullable<Config["packages"]>[string];

/** One item of release-please's `packages`. */
export interface ListedPackage {
  readonly options: Options;
  readonly path: string;
  /** Its name in Trailnote. */
  readonly name: string;
  /** Its name in release-please. */
  readonly component: string;
  readonly version: string | undefined;
  /** release-please's manifest says that `version` has been released. */
  readonly isInManifest: boolean;
  /** The member of the package manager's workspace that is in its folder. */
  readonly workspace: Workspace | undefined;
}

export async function listedPackages(options: Options, { project, packages }: Repository): Promise<ListedPackage[]> {
  // The versions only refine the result, so a broken manifest need not stop anything.
  const manifest = await firstConfig(project, [options.text("manifest-file") ?? ".release-please-manifest.json"]).catch(
    () => undefined,
  );
  const table = options.table("packages");
  const listed: ListedPackage[] = [];
  for (const key of table.keys()) {
    const own = table.table(key, options);
    const path = inFolder(key);
    if (!(await hasFolder(project.files, path))) {
      own.skipAll("The repository has no such folder.");
      continue;
    }
    const workspace = packages.find((one) => one.path === path && one.ecosystems.length > 0);
    const manifests = await Promise.all(ecosystemsOf(project).map((ecosystem) => ecosystem.read(path)));
    const manifestName = workspace?.name ?? manifests.find((one) => one?.name)?.name;
    const packageName = own.text("package-name") ?? manifestName ?? path;
    const component = own.text("component") ?? packageName.slice(packageName.lastIndexOf("/") + 1);
    const wanted = workspace?.name ?? (component || "root");
    const name = listed.some((other) => other.name === wanted) ? path : wanted;
    const version = Object(manifest?.values)[key];
    listed.push({
      options: own,
      path,
      name,
      component,
      workspace,
      version: typeof version === "string" ? version : workspace?.version,
      isInManifest: typeof version === "string" && version !== "0.0.0",
    });
  }
  return listed;
}

export async function readPackages(listed: readonly ListedPackage[], repository: Repository): Promise<Discovery[]> {
  for (const { options } of listed) {
    const advice = "A first release holds the whole history. To start later, tag the commit that it should follow.";
    if (repository.tags.length > 0) options.unneeded("bootstrap-sha");
    else options.skip("bootstrap-sha", advice);
  }
  const [first] = listed;
  if (!first) return [];
  return listed.length === 1 && first.path === "" ? readRoot(first, repository) : readMonorepo(listed, repository);
}

async function readRoot(root: ListedPackage, repository: Repository): Promise<Discovery[]> {
  const discoveries = repositoryPrefix(repository, configuredPrefix(root), "release-please's tag options");
  const changelog = changelogOf(root);
  if (changelog !== undefined) {
    const found = changelog
      ? `The changelog is ${changelog} (changelog-path).`
      : "No changelog is written (skip-changelog).";
    discoveries.push({ found, config: { changelog } });
  }
  const versionFiles = await extraFiles(root.options, "", repository.project);
  if (versionFiles.length > 0)
    discoveries.push({ found: "More files hold the version (extra-files).", config: { versionFiles } });
  const paths = root.options.texts("exclude-paths") ?? [];
  if (paths.length > 0) {
    const found = `A commit that changes only ${someOf(paths)} does not count (exclude-paths).`;
    discoveries.push({ found, config: { rules: [{ paths, hide: true, bump: "none" }] } });
  }
  return discoveries;
}

async function readMonorepo(listed: readonly ListedPackage[], repository: Repository): Promise<Discovery[]> {
  const packages: Record<string, PackageSettings> = {};
  for (const one of listed) packages[one.name] = await packageSettings(one, repository);
  const names = someOf(listed.map(({ name }) => name));
  const discoveries: Discovery[] = [
    {
      found: `These packages are released, each with its own tags and files (packages): ${names}.`,
      config: { monorepo: true, packages },
    },
  ];

  const isTagged = (one: Workspace): boolean =>
    repository.tags.some((tag) => packagesTaggedBy(tag.name, [one]).length > 0);
  const unlisted = repository.packages.filter(
    (one) =>
      one.ecosystems.length > 0 && !listed.some(({ path }) => path === one.path) && (!one.private || isTagged(one)),
  );
  if (unlisted.length > 0) {
    const workspaces = listed.flatMap(({ workspace }) => (workspace ? workspace.path || "." : []));
    const found = `The other workspaces are not released: ${someOf(unlisted.map(({ name }) => name))}.`;
    discoveries.push({ found, config: { workspaces } });
  }
  return discoveries;
}

async function packageSettings(listed: ListedPackage, repository: Repository): Promise<PackageSettings> {
  const { options, path, component, workspace, version } = listed;
  const otherSpellings = [
    ...(workspace ? [...[workspace.tagPrefix ?? []].flat(), ...usualPrefixes(workspace)] : []),
    ...[component, path].filter(Boolean).flatMap((name) => usualPrefixes({ name, path })),
    ...(path === "" ? repository.survey.prefixes : []),
  ];
  const prefixes = packagePrefixes(repository, configuredPrefix(listed), otherSpellings);
  const isUntagged = !repository.tags.some(({ prefix }) => prefixes.includes(prefix));
  if (isUntagged && listed.isInManifest) {
    const advice =
      "Trailnote knows a release by its tag, and would release this version again. Tag the commit that released it.";
    options.report(`version (${version} in release-please's manifest)`, advice);
  }
  const changelog = changelogOf(listed);
  const exclude = (options.texts("exclude-paths") ?? [])
    .filter((excluded) => isWithin(inFolder(excluded), path))
    .map((excluded) => inFolder(relativePath(path, inFolder(excluded)), "**"));

  const extras = await extraFiles(options, path, repository.project);
  // Each release type has files of its own, such as Chart.yaml or version.rb, which Trailnote finds by their content.
  const usual = path === "" ? [] : await proposeVersionFiles(repository.project, version, path);
  const versionFiles = mergeVersionFiles(usual, extras);
  return {
    path: path || ".",
    tagPrefix: prefixes.length === 1 ? prefixes[0] : prefixes,
    ...(changelog !== undefined && { changelog }),
    ...(exclude.length > 0 && { exclude }),
    ...(versionFiles.length > 0 && { versionFiles }),
  };
}

function configuredPrefix({ options, component }: ListedPackage): string {
  const separator = options.text("tag-separator") ?? "-";
  const hasComponent = (options.flag("include-component-in-tag") ?? true) && component !== "";
  return `${hasComponent ? component + separator : ""}${(options.flag("include-v-in-tag") ?? true) ? "v" : ""}`;
}

/** Undefined for the default. */
function changelogOf({ options, path }: ListedPackage): string | false | undefined {
  const written = options.text("changelog-path") || "CHANGELOG.md";
  if (options.flag("skip-changelog")) return false;
  if (written === "CHANGELOG.md") return undefined;
  return written.startsWith("/") ? relativePath(path, inFolder(written)) : written;
}
