import type { Package } from "../packages/packages.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import { type CommitGraph, type Indexes, positionIn } from "./commit-graph.js";
import { addMergedUp, walkMergedUp } from "./merged-up.js";
import { partition } from "./partition.js";
import { beginsLine, commitsOf, graphOf, highestBelow, onCommits, warnUnreachable } from "./reach.js";
import type { CommitSpan, ReleaseRange } from "./release-range.js";
import type { Search } from "./selection.js";

export interface PackageHistory {
  /** Highest first. */
  readonly released: readonly ReleaseRange[];
  /** What no release contains. */
  readonly unreleased: ReleaseRange;
  /** The same with the prereleases below it. It is undefined if the revision is a range, which may cut some of it off. */
  readonly sinceStable: ReleaseRange | undefined;
}

/** Reads the selected history once, and shares it out among each selected package's releases. */
export async function wholeHistory(
  search: Search,
): Promise<{ graph: CommitGraph; packages: Map<Package, PackageHistory> }> {
  const { history, options, revision } = search;
  const selected = search.packages.filter(({ isSelected }) => isSelected);
  const range = revision.range ?? { include: [revision.tip] };
  const branchTags = await onCommits(search, options.releaseBranches ? selected.flatMap(({ tags }) => tags) : []);
  const graph = graphOf(
    search,
    await history.range({ ...range, include: [...range.include, ...commitsOf(branchTags)] }),
  );
  const all = graph.all();
  // Release branches are in the graph too, but their untagged commits are not unreleased work.
  const tips = range.include.map((id) => graph.indexOf(id));
  const reached = branchTags.length > 0 ? graph.range(tips, []) : undefined;
  const reachable = (commits: Indexes): Indexes =>
    reached ? commits.filter((at) => positionIn(reached, at) >= 0) : commits;

  const packages = new Map<Package, PackageHistory>();
  for (const pkg of selected) {
    const { spans, unreleased, unstable } = partition(graph, all, pkg.tags);
    const highest = spans.find(({ tag }) => tag?.isStable)?.tag ?? null;
    await warnOfMissedRelease(search, pkg, graph, highest);
    const upToTip = (commits: Indexes, previous: ReleaseTag | null): CommitSpan => ({
      tag: null,
      tip: revision.tip,
      commits: reachable(commits),
      previous,
    });
    // A release branch's tag need not lie above the release before it, which is then the next lower version.
    const tagged = options.releaseBranches
      ? spans.map((span, at) => ({ ...span, previous: nextLower(spans, at) }))
      : spans;
    const wanted = [
      upToTip(unreleased, spans[0]?.tag ?? null),
      ...(revision.range ? [] : [upToTip(unstable, highest)]),
      ...tagged,
    ];
    const [rest, ...released] = await withMergedUp(search, pkg, graph, wanted);
    const sinceStable = revision.range ? undefined : released.shift();
    packages.set(pkg, { released, unreleased: rest as ReleaseRange, sinceStable });
  }
  return { graph, packages };
}

async function withMergedUp(
  { history, revision }: Search,
  pkg: Package,
  graph: CommitGraph,
  spans: readonly CommitSpan[],
): Promise<ReleaseRange[]> {
  const ranges = spans.map((span) => ({ ...span, pkg, graph }));
  if (!revision.range) return addMergedUp(history, ranges);
  // The graph of a range lacks the older history, where both the previous release and merged-up work may lie.
  const older = pkg.tags.filter(({ commit }) => !graph.has(commit));
  const completed: ReleaseRange[] = [];
  for (const range of ranges) completed.push(await walkMergedUp(history, withPreviousAmong(older, range)));
  return completed;
}

function withPreviousAmong(tags: readonly ReleaseTag[], range: ReleaseRange): ReleaseRange {
  if (tags.length === 0) return range;
  const rivals = tags.filter(({ isStable }) => isStable || !range.tag?.isStable);
  const commits = Array.from(range.commits, (index) => range.graph.at(index));
  const below = highestBelow(rivals, commits, range.tip);
  return below && below.rank > (range.previous?.rank ?? -1) ? { ...range, previous: below } : range;
}

/**
 * Warns about a stable release that is not in the selected history, unless it is a patch to a release line below
 * `highest`, the highest release that is in that history.
 */
async function warnOfMissedRelease(
  search: Search,
  pkg: Package,
  graph: CommitGraph,
  highest: ReleaseTag | null,
): Promise<void> {
  const { range, name } = search.revision;
  if (range || pkg.tags.some((tag) => tag.name === name)) return;
  const missed = pkg.tags
    .filter(({ isStable }) => isStable)
    .filter((tag, at, stable) => {
      const isAbove = !highest || tag.rank > highest.rank;
      return !graph.has(tag.commit) && (isAbove || beginsLine(tag, stable[at - 1] ?? null));
    });
  const last = (await onCommits(search, missed)).at(-1);
  if (last) warnUnreachable(search, pkg, last);
}

function nextLower(spans: readonly CommitSpan[], from: number): ReleaseTag | null {
  for (let at = from + 1; at < spans.length; at++) {
    const tag = spans[at]?.tag;
    if (tag && (tag.isStable || !spans[from]?.tag?.isStable)) return tag;
  }
  return null;
}
