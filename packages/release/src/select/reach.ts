// Questions about which tags a commit reaches, and about whether a clone has the commits that are needed.
import { type Commit, TrailnoteError } from "@trailnote/core";
import type { Package } from "../packages/packages.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import { CommitGraph } from "./commit-graph.js";
import type { CommitSpan, ReleaseRange } from "./release-range.js";
import type { Search } from "./selection.js";

export const commitsOf = (tags: readonly ReleaseTag[]): string[] => tags.map(({ commit }) => commit);

/** The graph of a walk's commits. It refuses commits that a shallow clone has cut short. */
export function graphOf(
  { history, options }: Pick<Search, "history" | "options">,
  commits: readonly Commit[],
): CommitGraph {
  refuseShallow({ history, options }, commits);
  return new CommitGraph(commits);
}

export function refuseShallow(
  { history, options }: Pick<Search, "history" | "options">,
  commits: readonly Commit[],
): void {
  if (options.allowShallow || history.shallow.size === 0) return;
  // A true root commit may be listed as shallow too.
  const cut = commits.find(({ id, header }) => history.shallow.has(id) && header.includes("\nparent "));
  if (!cut) return;
  throw new TrailnoteError(
    "shallow-clone",
    `this clone is shallow: its history ends at ${cut.id.slice(0, 7)}, and older commits are needed`,
    "Run git fetch --unshallow --tags, or pass --allow-shallow to use the commits that are here.",
  );
}

/** A range that holds all of a graph. */
export function wholeGraph(graph: CommitGraph, pkg: Package, ends: Omit<CommitSpan, "commits">): ReleaseRange {
  return { ...ends, pkg, graph, commits: graph.all() };
}

/** The highest of the tags that is on the tip or just below the commits. */
export function highestBelow(tags: readonly ReleaseTag[], commits: readonly Commit[], tip: string): ReleaseTag | null {
  const edge = new Set([tip]);
  for (const { parents } of commits) for (const parent of parents) edge.add(parent);
  return tags.findLast(({ commit }) => edge.has(commit)) ?? null;
}

/** Drops the tags of blobs and trees. */
export async function onCommits({ history }: Search, tags: readonly ReleaseTag[]): Promise<ReleaseTag[]> {
  const kept: ReleaseTag[] = [];
  for (const tag of tags) if (await history.commitOrNull(tag.commit)) kept.push(tag);
  return kept;
}

/** Splits tags into those that the tip reaches and those that it does not. */
export async function byReach(
  search: Search,
  all: readonly ReleaseTag[],
  tip: string,
): Promise<Record<"reachable" | "unreachable", ReleaseTag[]>> {
  const tags = await onCommits(search, all);
  const outside = tags.length === 0 ? [] : await search.history.range({ include: commitsOf(tags), exclude: [tip] });
  const ids = new Set(outside.map(({ id }) => id));
  return {
    reachable: tags.filter(({ commit }) => !ids.has(commit)),
    unreachable: tags.filter(({ commit }) => ids.has(commit)),
  };
}

/** A stable release above `previous` that is not a patch to it, so that later releases are expected to contain it. */
export function beginsLine(tag: ReleaseTag, previous: ReleaseTag | null): boolean {
  if (!tag.isStable || !previous) return tag.isStable;
  const line = previous.version.numbers.slice(0, 2);
  return tag.rank > previous.rank && line.some((number, at) => tag.version.numbers[at] !== number);
}

export function warnUnreachable({ warn }: Search, { limits }: Package, tag: ReleaseTag): void {
  // Counting a release of the default branch here would give older code a newer version.
  const advice = limits.lacking.includes(tag)
    ? `It is on ${limits.defaultBranch}.`
    : "If releases are tagged on their own branches, pass --release-branches.";
  warn(`${tag.name} is not in this history, so it does not count.${limits.line ? "" : ` ${advice}`}`);
}
