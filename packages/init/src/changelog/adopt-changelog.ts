import type { Config } from "@trailnote/built-ins";
import { someOf, splitTag } from "@trailnote/core";
import { relativePath } from "@trailnote/manifests";
import { findPackages, type Project, planOptions, type Workspace } from "@trailnote/project";
import { packagesTaggedBy, surveyTags } from "@trailnote/release";
import type { Discovery } from "../discovery.js";
import { findSources } from "./find-sources.js";
import { type Located, locateChangelog, type Target } from "./locate-changelog.js";

const DEFAULT_FILE = "CHANGELOG.md";

/**
 * Finds the changelog of the repository and of each package, and where their notes come from. `config` holds the
 * settings so far, and a changelog that it names is kept. `isGenerated` says that a tool writes the notes from commits,
 * so that even an unreleased section is not written by hand.
 */
export async function adoptChangelog(
  unset: Project,
  config: Config,
  { isGenerated }: { isGenerated: boolean },
): Promise<Discovery[]> {
  const { ecosystems, workspaces, packages } = config;
  const project = { ...unset, settings: { ...unset.settings, ecosystems, workspaces, packages } };
  const located: Located[] = [];
  for (const target of await targetsIn(project, config)) located.push(await locateChangelog(project, target));

  const root = located.find(({ name }) => name === null);
  const ofPackages = located.filter(({ name }) => name !== null);
  const sources =
    isGenerated || config.releaseCommit === false ? [] : await findSources(project, root ? [root] : ofPackages);
  const discoveries = [...(root ? repositoryFile(root) : []), ...packageFiles(ofPackages, root, config), ...sources];

  const hasLayout = sources.some((one) => one.config?.sources?.some((name) => /towncrier|changesets/.test(name)));
  const hasOwnFormat = config.template ?? config.headingFormat ?? config.entryFormat;
  if (!hasLayout && !hasOwnFormat && located.some(({ releaseCount }) => releaseCount > 0)) {
    discoveries.push({
      found: "New releases will be written in the style of those that the changelog has.",
      config: { matchChangelog: true },
    });
  }
  return discoveries;
}

async function targetsIn(project: Project, config: Config): Promise<Target[]> {
  const tags = (await project.history.refs("refs/tags/")).flatMap(({ name: ref, peeled: commit }) => {
    const name = ref.slice("refs/tags/".length);
    const version = splitTag(name)?.version;
    return version ? [{ name, version, commit }] : [];
  });
  const all = await findPackages(project);
  const tagsOf = (one: Workspace) => tags.filter(({ name }) => packagesTaggedBy(name, [one]).length > 0);
  const foldersBeside = (folder: string): string[] => all.flatMap(({ path }) => (path === folder ? [] : path));

  // Naming a private package in the `packages` setting would make it a published one.
  const published = all.filter((one) => !one.private && !config.packages?.[one.name]?.ignore);
  const ofPackages = published
    .filter(({ path }) => config.monorepo || path !== "")
    .map((one) => ({
      name: one.name,
      folder: one.path,
      tags: tagsOf(one),
      otherPackages: foldersBeside(one.path),
      configured: config.packages?.[one.name]?.changelog ?? config.changelog,
    }));
  if (config.monorepo) return ofPackages;

  const survey = await surveyTags(project.history, await planOptions(project, {}));
  const root = {
    name: null,
    folder: "",
    tags: survey.tags,
    otherPackages: foldersBeside(""),
    configured: config.changelog,
  };
  return [root, ...ofPackages];
}

/** The value of the `changelog` setting for a target. Undefined where the default finds the file. */
function settingFor({ folder, path }: Located): string | false | undefined {
  const name = path && relativePath(folder, path);
  return name && name.toLowerCase() === DEFAULT_FILE.toLowerCase() ? undefined : name;
}

function repositoryFile(root: Located): Discovery[] {
  const { path, pointer, releaseCount } = root;
  if (path === undefined || root.configured !== undefined) return [];
  const changelog = settingFor(root);
  const releases = releaseCount === 0 ? "" : `, which holds ${releaseCount} release${releaseCount === 1 ? "" : "s"}`;
  const found =
    path === false
      ? `${pointer} holds no release and only points elsewhere, so no changelog file is written.`
      : `The changelog is ${path}${releases}.`;
  return [{ found, ...(changelog !== undefined && { config: { changelog } }) }];
}

/** Packages inherit the top-level `changelog` setting, so each needs its own where that would be wrong. */
function packageFiles(located: readonly Located[], root: Located | undefined, config: Config): Discovery[] {
  const withFiles = located.filter(({ path, configured }) => path !== undefined && configured === undefined);
  const settings = new Set(withFiles.map(settingFor));
  const [shared] = settings;
  if (!root && settings.size === 1 && typeof shared === "string") {
    return [{ found: `Each package's changelog is ${shared}.`, config: { changelog: shared } }];
  }

  const inherited = config.changelog ?? (root && settingFor(root));
  const isWrongByDefault = typeof inherited === "string" && inherited.includes("/");
  const packages: NonNullable<Config["packages"]> = {};
  for (const one of located) {
    const needsSetting = one.path === undefined ? isWrongByDefault : settingFor(one) !== inherited;
    if (one.name === null || one.configured !== undefined || !needsSetting) continue;
    const changelog = settingFor(one) ?? (one.path ? relativePath(one.folder, one.path) : DEFAULT_FILE);
    packages[one.name] = { changelog };
  }
  const names = Object.keys(packages);
  if (names.length === 0) return [];
  const found = `These packages need a changelog setting of their own: ${someOf(names)}.`;
  return [{ found, config: { packages } }];
}
