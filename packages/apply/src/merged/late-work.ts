import { type Bump, compareVersions, type Entry, type Plan, parseVersion, type Release } from "@trailnote/core";
import { citationTest } from "@trailnote/core/internal";
import type { Project } from "@trailnote/project";
import type { NextRelease } from "@trailnote/release";
import type { MergedRelease } from "./find-merged.js";
import { mainLine } from "./main-line.js";
import { proposalBase } from "./seal.js";

/** What reached the branch after the merged notes were written. */
export interface LateWork {
  /** The entries that the notes lack, each after its commit's id. */
  readonly entries: readonly string[];
  /** The ids of the commits that may have come too late. */
  readonly commits: ReadonlySet<string>;
  /** False if neither the history nor the notes show when the notes were written. All commits may then be late. */
  readonly isCertain: boolean;
  /** The commits that the notes may have been written on, newest first. There are several only after a squash. */
  readonly bases: readonly string[];
}

/** Each base is planned in turn, and a pull request is seldom more than a few commits behind. */
const MOST_BASES = 50;

/** `changelog` holds the release's section, which is empty if the file lacks it. */
export async function lateWork(
  { history }: Project,
  { commit, original }: MergedRelease,
  { plan, release }: { plan: Plan; release: Release },
  changelog: { path: string; section: string } | null,
): Promise<LateWork> {
  // Only a true merge leaves the release commit on the parent that it was made on.
  const base = proposalBase((original ?? commit).message) ?? (original === commit ? undefined : original?.parents[0]);
  const known = base === undefined ? null : await history.find(base);
  if (changelog === null && known === null) {
    return { entries: [], commits: new Set(release.commits), isCertain: false, bases: [] };
  }

  const all = release.sections.flatMap((section) => section.entries);
  const isListed = listedTest(changelog?.section ?? "", all, plan);
  // An entry that was reworded or removed by hand is still older than an entry that the notes have.
  const exclude = known === null ? all.filter(isListed).flatMap(({ commits }) => commits) : [known];
  const previousTags = (await history.refs("refs/tags/")).filter(
    ({ name }) => name === `refs/tags/${release.previousTag}`,
  );
  const stopAt = new Set(previousTags.map(({ peeled }) => peeled));
  const commits = await history.range({ include: [commit.id], exclude, stopAt });
  const late = new Set<string>();
  for (const one of commits) {
    // A commit that only edits the notes is not missing from them.
    if (changelog === null || (await history.changedPaths?.(one))?.join() !== changelog.path) late.add(one.id);
  }
  const entries = all.flatMap((entry) => {
    const id = entry.commits.find((one) => late.has(one));
    return id === undefined || isListed(entry) ? [] : `${id.slice(0, 7)} ${entry.text}`;
  });
  const line = mainLine(commits, commit.id).commits.slice(0, MOST_BASES);
  const bases = known === null ? line.flatMap(({ parents }) => parents[0] ?? []) : [known];
  return { entries, commits: late, isCertain: exclude.length > 0, bases };
}

/** Notes list an entry if they have its words, or if they cite its pull request, its issue or its commit. */
function listedTest(notes: string, entries: readonly Entry[], { repository }: Plan): (entry: Entry) => boolean {
  const cites = citationTest(notes, repository?.url);
  // Each passage of the notes stands for one text. Longer texts go first, because they may contain a shorter one.
  const texts = [...new Set(entries.map(({ text }) => words(text)))].sort((a, b) => b.length - a.length);
  const found = new Set<string>();
  let unmatched = words(notes);
  for (const text of texts) {
    if (text !== "" && unmatched.includes(text)) {
      found.add(text);
      unmatched = unmatched.replaceAll(text, "|");
    }
  }
  return (entry) => cites(entry) || found.has(words(entry.text));
}

/** Markup and escapes depend on the file's format, but words do not. The brackets make only whole words match. */
const words = (text: string): string =>
  (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => `<${word}>`).join("");

/**
 * The late commit for which `version` is too low, given the release that all the commits ask for. A commit that asks
 * for less than an earlier one is never the reason: then a person chose the lower version on purpose.
 */
export function tooLowFor(
  version: string,
  asked: NextRelease,
  late: Pick<LateWork, "commits" | "isCertain">,
): NextRelease["causes"][number] | undefined {
  if (!isAbove(asked.release.version, version)) return undefined;
  const counted: Bump[] = late.isCertain ? ["major", "minor"] : ["major"];
  const [highest] = asked.causes;
  return asked.causes.find(
    ({ bump, commit }) => bump === highest?.bump && counted.includes(bump) && late.commits.has(commit),
  );
}

/** Prereleases count as the release that they lead to. */
export function isAbove(version: string | null, other: string): boolean {
  const [a, b] = [version ?? "", other].map((text) => parseVersion(parseVersion(text)?.stable ?? ""));
  return !!a && !!b && compareVersions(a, b) > 0;
}
