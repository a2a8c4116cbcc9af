import { subjectOf } from "@trailnote/core";
import type { CommitRecord } from "../commit-record.js";
import { pullRequestsOf, revertedTitle, titlesOf } from "../messages/reverts.js";
import { type CommitGraph, type Indexes, positionIn } from "../select/commit-graph.js";

/** The part of a record that says how it relates to other commits. */
export type LinkedCommit = Pick<CommitRecord, "index" | "commit" | "reverts" | "picks" | "fixup">;

/** The commits that have a name, newest first. A name that is a commit id may be abbreviated. */
type Finder = (name: string) => readonly LinkedCommit[];

/** The commits of one release, and the ways in which one of them can name another. */
export interface ReleaseCommits {
  readonly graph: CommitGraph;
  /** The few that revert, pick or fix up another, newest first. */
  readonly linking: readonly LinkedCommit[];
  /** Counts from the newest commit. It is -1 for a commit that the release does not hold. */
  positionOf(index: number): number;
  readonly withId: Finder;
  readonly pickedFrom: Finder;
  readonly ofPullRequest: Finder;
  readonly withTitle: Finder;
  readonly withSubject: Finder;
}

/** Indexes the commits once, for all the releases and packages that hold them. Each of `lists` is newer than the next. */
export function indexCommits(
  graph: CommitGraph,
  commits: ReadonlyMap<number, LinkedCommit>,
): { within(lists: readonly Indexes[]): ReleaseCommits } {
  const all = [...commits.values()];
  const linking = all.filter(({ reverts, picks, fixup }) => reverts.length + picks.length > 0 || fixup !== undefined);
  const sought = new Set(linking.flatMap(namesUsedBy).map(bucketOf));
  const abbreviated = finder(all, sought, ({ commit }) => [commit.id]);
  const pickedFrom = finder(linking, sought, ({ picks }) => picks);
  const ofPullRequest = finder(all, sought, ({ commit }) => pullRequestsOf(commit.message));
  // A commit outside the chosen paths has no subject yet.
  const withTitle = finder(all, sought, ({ commit }) => titlesOf(commit.subject || commit.message));
  const withSubject = finder(all, sought, ({ commit }) => [`"${subjectOf(commit.message).trim()}`]);

  function withId(id: string): readonly LinkedCommit[] {
    if (id.length < (graph.commits[0]?.id.length ?? 0)) return abbreviated(id);
    const commit = commits.get(graph.indexOf(id));
    return commit ? [commit] : [];
  }

  function within(lists: readonly Indexes[]): ReleaseCommits {
    function positionOf(index: number): number {
      let offset = 0;
      for (const list of lists) {
        const position = positionIn(list, index);
        if (position >= 0) return offset + position;
        offset += list.length;
      }
      return -1;
    }
    const held = (some: readonly LinkedCommit[]): LinkedCommit[] =>
      some.filter(({ index }) => positionOf(index) >= 0).sort((a, b) => positionOf(a.index) - positionOf(b.index));
    return {
      graph,
      linking: held(linking),
      positionOf,
      withId: (id) => held(withId(id)),
      pickedFrom: (id) => held(pickedFrom(id)),
      ofPullRequest: (reference) => held(ofPullRequest(reference)),
      withTitle: (title) => held(withTitle(title)),
      withSubject: (subject) => held(withSubject(`"${subject}`)),
    };
  }
  return { within };
}

/** The only match, or undefined if there are none or several. */
export const only = (matches: readonly LinkedCommit[]): LinkedCommit | undefined =>
  matches.length === 1 ? matches[0] : undefined;

/** Every name that a commit may look another up by. */
function namesUsedBy({ reverts, picks, fixup, commit }: LinkedCommit): string[] {
  const title = reverts.length > 0 ? revertedTitle(commit.message) : undefined;
  return [...reverts, ...picks, ...(title ? [title] : []), ...(fixup === undefined ? [] : [fixup, `"${fixup}`])];
}

/** Other names begin with a quote, `#` or `!`. */
const isId = (name: string): boolean => name.charAt(0) >= "0";
const bucketOf = (name: string): string => (isId(name) ? name.slice(0, 4) : name);

/** The table holds only the `sought` names, and is built at the first question, which most releases never ask. */
function finder(
  commits: readonly LinkedCommit[],
  sought: ReadonlySet<string>,
  namesOf: (commit: LinkedCommit) => readonly string[],
): Finder {
  let buckets: Map<string, LinkedCommit[]> | undefined;
  function build(): Map<string, LinkedCommit[]> {
    const built = new Map(Array.from(sought, (key) => [key, [] as LinkedCommit[]]));
    for (const commit of commits) {
      for (const name of namesOf(commit)) {
        const bucket = built.get(bucketOf(name));
        if (bucket && bucket.at(-1) !== commit) bucket.push(commit);
      }
    }
    return built;
  }
  return (name) => {
    buckets ??= build();
    const found = buckets.get(bucketOf(name)) ?? [];
    return isId(name) ? found.filter((commit) => namesOf(commit).some((own) => own.startsWith(name))) : found;
  };
}
