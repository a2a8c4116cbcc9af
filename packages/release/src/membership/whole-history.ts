import type { Commit } from "@trailnote/core";
import type { Planner } from "../planner.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import { beginsLine, highestBelow, onCommits, refuseShallow, warnUnreachable } from "./boundaries.js";
import { CommitGraph } from "./commit-graph.js";
import { withMergedUp } from "./merged-up.js";
import type { Package } from "./packages.js";
import { partition, type ReleaseRange } from "./partition.js";

export interface PackageHistory {
  /** Highest first. */
  readonly released: readonly ReleaseRange[];
  /** What no release contains. */
  readonly rest: ReleaseRange;
  /** The rest with the prereleases below it. Undefined where a range may have cut some of that off. */
  readonly sinceStable: ReleaseRange | undefined;
}

/** Reads the selected history once and shares it out among each selected package's releases. */
export async function wholeHistory(
  planner: Planner,
): Promise<{ graph: CommitGraph; packages: Map<Package, PackageHistory> }> {
  const { history, options, selection } = planner;
  const selected = planner.packages.filter(({ isSelected }) => isSelected);
  const range = selection.range ?? { include: [selection.tip] };
  const branchTags = options.releaseBranches
    ? await onCommits(
        planner,
        selected.flatMap(({ tags }) => tags),
      )
    : [];
  const graph = new CommitGraph(
    await history.range({ ...range, include: [...range.include, ...branchTags.map(({ commit }) => commit)] }),
  );
  refuseShallow(planner, graph.commits);

  const packages = new Map<Package, PackageHistory>();
  for (const pkg of selected) {
    const { ranges, rest, unstable } = partition(graph, pkg.tags);
    const highest = ranges.find(({ tag }) => tag?.isStable)?.tag;
    const apart =
      selection.range || pkg.tags.some(({ name }) => name === selection.name)
        ? undefined
        : (await onCommits(planner, missedIn(graph, pkg.tags, highest))).at(-1);
    if (apart) warnUnreachable(planner, pkg, apart);

    const beyond = selection.range ? pkg.tags.filter(({ commit }) => graph.indexOf(commit) === undefined) : [];
    const completed = (one: ReleaseRange) =>
      withMergedUp(planner, pkg, withPreviousAmong(beyond, one), selection.range ? undefined : graph);
    // Release branches are in the graph too, and are no unreleased work.
    const unreleased = (
      commits: readonly Commit[],
      previous: ReleaseRange["previous"] = null,
    ): Promise<ReleaseRange> => {
      const own = branchTags.length > 0 ? reachable(commits, range.include) : commits;
      return completed({ tag: null, tip: selection.tip, commits: own, previous });
    };
    // A release branch's tag need not lie above the one before it, which is then the next lower version.
    const released: ReleaseRange[] = [];
    for (const [at, one] of ranges.entries()) {
      const previous = options.releaseBranches ? nextLower(ranges, at) : one.previous;
      released.push(await completed({ ...one, previous }));
    }
    const sinceStable = selection.range ? undefined : await unreleased(unstable, highest);
    packages.set(pkg, { released, rest: await unreleased(rest, ranges[0]?.tag), sinceStable });
  }
  return { graph, packages };
}

/** The release before may be one of the `tags` that a range leaves out. */
function withPreviousAmong(tags: readonly ReleaseTag[], range: ReleaseRange): ReleaseRange {
  if (tags.length === 0) return range;
  const rivals = tags.filter(({ isStable }) => isStable || !range.tag?.isStable);
  const below = highestBelow(rivals, range.commits, range.tip);
  return below && below.rank > (range.previous?.rank ?? -1) ? { ...range, previous: below } : range;
}

/** The stable releases that the graph lacks, but for patches to lines below the `highest` release that it has. */
function missedIn(graph: CommitGraph, tags: readonly ReleaseTag[], highest?: ReleaseTag | null): ReleaseTag[] {
  const missed: ReleaseTag[] = [];
  let previous: ReleaseTag | null = null;
  for (const tag of tags.filter(({ isStable }) => isStable)) {
    const isAbove = !highest || tag.rank > highest.rank;
    if (graph.indexOf(tag.commit) === undefined && (isAbove || beginsLine(tag, previous))) missed.push(tag);
    previous = tag;
  }
  return missed;
}

function nextLower(ranges: readonly ReleaseRange[], from: number): ReleaseRange["previous"] {
  for (let at = from + 1; at < ranges.length; at++) {
    const tag = ranges[at]?.tag;
    if (tag && (tag.isStable || !ranges[from]?.tag?.isStable)) return tag;
  }
  return null;
}

/** `commits` are in the graph's order. */
function reachable(commits: readonly Commit[], tips: readonly string[]): Commit[] {
  const ids = new Set(tips);
  for (const { id, parents } of commits) if (ids.has(id)) for (const parent of parents) ids.add(parent);
  return commits.filter(({ id }) => ids.has(id));
}
