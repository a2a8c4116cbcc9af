import type { Release } from "@trailnote/core";
import type { Project } from "@trailnote/project";
import type { MergedRelease } from "./find-merged.js";
import { mainLine } from "./main-line.js";
import { proposalBase } from "./seal.js";

/** What reached the branch after the merged notes were written. */
export interface LateWork {
  /** Its entries, each after its commit's id. */
  readonly entries: readonly string[];
  /** The commits that the notes may have been written on, newest first. Only a squash leaves that in doubt. */
  readonly bases: readonly string[];
}

/** Each is planned in turn, and a request is seldom more than a few commits behind. */
const MOST_BASES = 50;

/** `changelog` has the release's section, which is empty where the file lacks it. */
export async function lateWork(
  { history }: Project,
  { commit, original }: MergedRelease,
  release: Release,
  changelog: { path: string; section: string } | null,
): Promise<LateWork> {
  // Only a merge leaves the release's own commit on the parent that it was made on.
  const base = proposalBase((original ?? commit).message) ?? (original === commit ? undefined : original?.parents[0]);
  const known = base === undefined ? null : await history.find(base);
  if (changelog === null && known === null) return { entries: [], bases: [] };

  // An entry that was reworded or cut by hand is still older than one that the notes have.
  const all = release.sections.flatMap((section) => section.entries);
  const notes = letters(changelog?.section ?? "");
  const listed = all.filter(({ text, commits }) =>
    [letters(text), ...commits.map((id) => id.slice(0, 7))].some((sign) => sign !== "" && notes.includes(sign)),
  );
  const exclude = [...(known === null ? [] : [known]), ...listed.flatMap(({ commits }) => commits)];
  const stopAt = new Set(
    (await history.refs("refs/tags/"))
      .filter(({ name }) => name === `refs/tags/${release.previousTag}`)
      .map(({ peeled }) => peeled),
  );
  const commits = await history.range({ include: [commit.id], exclude, stopAt });
  const later = new Set<string>();
  for (const one of commits) {
    // An edit to the notes is not missing from them.
    if (changelog === null || (await history.changedPaths?.(one))?.join() !== changelog.path) later.add(one.id);
  }
  const entries = all.flatMap(({ text, commits }) => {
    const id = commits.find((one) => later.has(one));
    return id === undefined ? [] : `${id.slice(0, 7)} ${text}`;
  });
  const line = mainLine(commits, commit.id).commits.slice(0, MOST_BASES);
  return { entries, bases: known === null ? line.flatMap(({ parents }) => parents[0] ?? []) : [known] };
}

/** Markup and escapes differ with the file's format; letters and digits do not. */
const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
