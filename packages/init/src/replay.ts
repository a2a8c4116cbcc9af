import type { Config } from "@trailnote/built-ins";
import { type Commit, parseVersion, subjectOf, TrailnoteError } from "@trailnote/core";
import type { History } from "@trailnote/history";
import { inFolder } from "@trailnote/manifests";
import { discoverPackages, type Project, planOptions } from "@trailnote/project";
import { hasFolder } from "@trailnote/project/internal";
import { type NextRelease, planNext, releasedSoFar } from "@trailnote/release";

const MOST_RELEASES = 5;

/** The stable releases that were tagged on one commit. */
export interface PastRelease {
  readonly commit: Commit;
  readonly tags: readonly { name: string; version: string; package: string | null; isFirst: boolean }[];
}

/** A past release, planned again under the new settings. */
export interface ReplayedRelease {
  /** The tags that the release really got. */
  readonly tags: readonly string[];
  /** One sentence for each tag that would differ. The list is empty if the release gets the same tags. */
  readonly differences: readonly string[];
}

/** The latest releases that HEAD contains, newest first. There are none if the settings cannot be tried. */
export async function recentReleases(project: Project): Promise<PastRelease[]> {
  const { history } = project;
  const { id: tip } = await history.head();
  if (tip === null) return [];
  const packages = await orUndefined(async () => releasedSoFar(history, await planOptions(project, {})));
  const byCommit = new Map<string, PastRelease["tags"][number][]>();
  for (const { spec, tags } of packages ?? []) {
    const stable = tags.filter(({ version }) => !parseVersion(version)?.prerelease.length);
    for (const [index, { name, version, commit }] of stable.entries()) {
      const tag = { name, version, package: spec?.name ?? null, isFirst: index === 0 };
      byCommit.set(commit, [...(byCommit.get(commit) ?? []), tag]);
    }
  }

  const all: PastRelease[] = [];
  for (const [id, tags] of byCommit) {
    const commit = await history.commitOrNull(id);
    if (commit) all.push({ commit, tags });
  }
  const recent: PastRelease[] = [];
  for (const release of all.reverse().sort((a, b) => b.commit.committer.timestamp - a.commit.committer.timestamp)) {
    const unmerged = await history.range({ include: [release.commit.id], exclude: [tip] });
    if (unmerged.length === 0 || project.settings.releaseBranches) recent.push(release);
    if (recent.length === MOST_RELEASES) break;
  }
  return recent;
}

/** Plans each release again from the moment before it was made. A first version is a free choice, so it is left out. */
export async function replay(project: Project, releases: readonly PastRelease[]): Promise<ReplayedRelease[]> {
  const replayed: ReplayedRelease[] = [];
  for (const release of releases.filter(({ tags }) => tags.some(({ isFirst }) => !isFirst))) {
    const tags = [...new Set(release.tags.map(({ name }) => name))];
    try {
      const then = await justBefore(project, release);
      // A calendar version depends on the day of the release.
      const today = () => new Date(release.commit.committer.timestamp * 1000).toISOString().slice(0, 10);
      const { next } = await planNext(then.history, { ...(await planOptions(then, {})), today });
      replayed.push({ tags, differences: differences(release, next) });
    } catch (error) {
      if (!(error instanceof TrailnoteError)) throw error;
      replayed.push({ tags, differences: [`The release could not be planned: ${error.message}.`] });
    }
  }
  return replayed;
}

function differences({ tags }: PastRelease, next: readonly NextRelease[]): string[] {
  const missed = tags.filter(({ name }) => !next.some(({ tag }) => tag === name));
  const extra = next.filter(
    ({ tag, release }) => tag !== null && !tags.some((real) => real.name === tag || real.package === release.package),
  );
  const sentences = [
    ...missed.map(({ name, package: owner }) => {
      const planned = next.find(({ release }) => release.package === owner);
      if (!planned) return `${name} would not be released, because its package is not found at that commit.`;
      return `${name} would ${planned.tag ? `be ${planned.tag}` : "not be released"}, because ${reasonFor(planned)}.`;
    }),
    ...extra.map((planned) => `${planned.tag} would be released with ${tags[0]?.name}, because ${reasonFor(planned)}.`),
  ];
  return [...new Set(sentences)];
}

function reasonFor({ reason, causes: [highest] }: NextRelease): string {
  return highest ? `${reason} (${highest.commit.slice(0, 7)} "${highest.subject}")` : reason;
}

/** The project with HEAD, the files and the tags as they were before this release. */
async function justBefore(project: Project, release: PastRelease): Promise<Project> {
  const { history } = project;
  const { commit } = release;
  const base = (await isReleaseCommit(history, release)) ? (commit.parents[0] ?? commit.id) : commit.id;
  const since = await history.range({ include: [await history.resolve("HEAD")], exclude: [base] });
  const later = new Set([commit.id, ...since.map(({ id }) => id)]);
  const isEarlier = async (id: string): Promise<boolean> =>
    !later.has(id) && ((await history.commitOrNull(id))?.committer.timestamp ?? 0) <= commit.committer.timestamp;
  const laterTags = new Set<string>();
  for (const { name, peeled } of await history.refs("refs/tags/")) if (!(await isEarlier(peeled))) laterTags.add(name);

  const then: Project = {
    ...project,
    files: { commit: base, read: (name) => history.file(base, name), list: (enter) => history.files(base, enter) },
    history: {
      ...history,
      head: async () => ({ ...(await history.head()), id: base }),
      resolve: (revision) => history.resolve(revision === "HEAD" ? base : revision),
      refs: async (prefix) => (await history.refs(prefix)).filter(({ name }) => !laterTags.has(name)),
    },
  };
  return { ...then, settings: { ...then.settings, ...(await packagesThen(then)) } };
}

/** A commit that only records the release is not part of the work that led to it. */
async function isReleaseCommit(history: History, { commit, tags }: PastRelease): Promise<boolean> {
  if (tags.some(({ version }) => subjectOf(commit.message).includes(version))) return true;
  const changesChangelog = ((await history.changedPaths?.(commit)) ?? []).some((path) =>
    /change(?:log|s)|news|history/i.test(path),
  );
  return changesChangelog && /release|version/i.test(commit.message);
}

/** The settings without the packages that did not exist yet. */
async function packagesThen({ files, settings }: Project): Promise<Pick<Config, "packages" | "versioning" | "linked">> {
  const { packages = {}, versioning, linked } = settings;
  if (Object.keys(packages).length === 0 && !Array.isArray(versioning) && !linked) return {};
  const members = await discoverPackages({ files, settings: { ...settings, packages: undefined } });
  const names = new Set(members.map(({ name }) => name));
  for (const [name, { path }] of Object.entries(packages)) {
    if (path === undefined) continue;
    if (await hasFolder(files, inFolder(path))) names.add(name);
    else names.delete(name);
  }
  const existing = (groups: string[][]): string[][] => groups.map((group) => group.filter((name) => names.has(name)));
  return {
    packages: Object.fromEntries(Object.entries(packages).filter(([name]) => names.has(name))),
    versioning: Array.isArray(versioning) ? existing(versioning) : versioning,
    linked: linked && existing(linked),
  };
}

async function orUndefined<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof TrailnoteError) return undefined;
    throw error;
  }
}
