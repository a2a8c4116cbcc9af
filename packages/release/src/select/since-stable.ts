import type { Package } from "../packages/packages.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import { type CommitGraph, type Indexes, OUTSIDE, positionIn } from "./commit-graph.js";
import { walkMergedUp } from "./merged-up.js";
import { byReach, commitsOf, graphOf, highestBelow, onCommits, warnUnreachable, wholeGraph } from "./reach.js";
import type { ReleaseRange } from "./release-range.js";
import type { Search } from "./selection.js";

const stableTags = ({ tags }: Package): ReleaseTag[] => tags.filter(({ isStable }) => isStable);

/**
 * For each package, everything at the revision that none of its stable releases contains. The history is walked for the
 * package that was released longest ago, and that walk usually answers for all the others.
 */
export async function sinceStable(search: Search, packages: readonly Package[]): Promise<Map<Package, ReleaseRange>> {
  const found = new Map<Package, ReleaseRange>();
  let firstWalk: ((pkg: Package) => ReleaseRange | undefined) | undefined;
  for (const pkg of await longestUnreleasedFirst(search, packages)) {
    if (search.options.releaseBranches) {
      found.set(pkg, await walkMergedUp(search.history, await sinceAnyBranch(search, pkg)));
      continue;
    }
    const known = firstWalk?.(pkg);
    const range = known ?? (await walkToNearestTags(search, pkg));
    if (packages.length > 1) firstWalk ??= rangesWithin(range);
    const complete = { ...range, previous: await highestReachable(search, range) };
    // A range that one tag bounds has nothing merged up.
    found.set(pkg, known ? complete : await walkMergedUp(search.history, complete));
  }
  return new Map(packages.map((pkg) => [pkg, found.get(pkg) as ReleaseRange]));
}

async function longestUnreleasedFirst(
  { tagSource }: Search,
  packages: readonly Package[],
): Promise<readonly Package[]> {
  if (packages.length < 2) return packages;
  const times = new Map<Package, number>();
  for (const pkg of packages) {
    const last = stableTags(pkg).at(-1);
    times.set(pkg, last ? await tagSource.timeOf(last) : 0);
  }
  return packages.toSorted((a, b) => (times.get(a) as number) - (times.get(b) as number));
}

/** With `releaseBranches`, a release counts even if the revision does not reach it. */
async function sinceAnyBranch(search: Search, pkg: Package): Promise<ReleaseRange> {
  const { tip } = search.revision;
  const tags = await onCommits(search, stableTags(pkg));
  const commits = await search.history.range({ include: [tip], exclude: commitsOf(tags) });
  return wholeGraph(graphOf(search, commits), pkg, { tag: null, tip, previous: tags.at(-1) ?? null });
}

async function walkToNearestTags(search: Search, pkg: Package): Promise<ReleaseRange> {
  const { tip } = search.revision;
  const tags = stableTags(pkg);
  const commits = await search.history.range({ include: [tip], stopAt: new Set(commitsOf(tags)) });
  return wholeGraph(graphOf(search, commits), pkg, { tag: null, tip, previous: highestBelow(tags, commits, tip) });
}

/** A higher version may lie deeper than the nearest one, or on another branch. */
async function highestReachable(
  search: Search,
  { pkg, tip, previous: nearest }: ReleaseRange,
): Promise<ReleaseTag | null> {
  const tags = stableTags(pkg);
  const { reachable, unreachable } = await byReach(search, tags.slice(nearest ? tags.indexOf(nearest) + 1 : 0), tip);
  const previous = reachable.at(-1) ?? nearest;
  const highest = unreachable.at(-1);
  if (highest && (!previous || highest.rank > previous.rank)) warnUnreachable(search, pkg, highest);
  return previous;
}

/**
 * Finds other packages' ranges within one package's walk. That works for a package whose last release reaches every tag
 * at which the walk stopped, because nothing outside the walk can then be unreleased.
 */
function rangesWithin({ graph, tip, pkg: walked }: ReleaseRange): (pkg: Package) => ReleaseRange | undefined {
  const edge = childrenOfOutsiders(graph, tip);
  const stops = commitsOf(stableTags(walked)).filter((id) => edge.has(id));
  const byPrevious = new Map<string | undefined, Indexes>();

  return (pkg) => {
    const tags = stableTags(pkg).filter(({ commit }) => graph.has(commit) || edge.has(commit));
    const previous = tags.at(-1) ?? null;
    const commits =
      byPrevious.get(previous?.commit) ?? graph.range([graph.indexOf(tip)], [graph.indexOf(previous?.commit ?? "")]);
    byPrevious.set(previous?.commit, commits);
    const isReleased = (index: number): boolean => positionIn(commits, index) < 0;
    const reachesStops = stops.every((id) => id === previous?.commit || edge.get(id)?.some(isReleased));
    const holdsNoRelease = tags.every(({ commit }) => isReleased(graph.indexOf(commit)));
    return reachesStops && holdsNoRelease ? { pkg, graph, tag: null, tip, commits, previous } : undefined;
  };
}

/** The commits just outside the graph, each with its children in the graph. */
function childrenOfOutsiders(graph: CommitGraph, tip: string): Map<string, number[]> {
  const children = new Map<string, number[]>(graph.has(tip) ? [] : [[tip, []]]);
  graph.commits.forEach(({ parents }, index) => {
    parents.forEach((id, which) => {
      if (graph.parent(index, which) === OUTSIDE) children.set(id, [...(children.get(id) ?? []), index]);
    });
  });
  return children;
}
