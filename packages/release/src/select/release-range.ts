import type { Package } from "../packages/packages.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import { CommitGraph, type Indexes, OUTSIDE } from "./commit-graph.js";

/** A run of history that ends at one commit. */
export interface CommitSpan {
  /** Null for unreleased work. */
  readonly tag: ReleaseTag | null;
  /** The id of the commit that it ends at. */
  readonly tip: string;
  readonly commits: Indexes;
  readonly previous: ReleaseTag | null;
}

/** The commits of one release of one package. */
export interface ReleaseRange extends CommitSpan {
  readonly pkg: Package;
  /** The graph that the indexes refer to. All the ranges of a `Selection` have the same one. */
  readonly graph: CommitGraph;
  readonly mergedUp?: MergedUp | undefined;
}

/** Work that older version lines have released, and that this release is the first on its own line to hold. */
export interface MergedUp {
  /** The parts of the older lines' releases that `previous` lacks. */
  readonly spans: readonly CommitSpan[];
  /** For each of those commits that is news on this line, the tag that released it first. */
  readonly alsoIn: ReadonlyMap<number, string>;
}

/** The release's own commits, and then those that were merged up. */
export const spansOf = (range: ReleaseRange): CommitSpan[] => [range, ...(range.mergedUp?.spans ?? [])];

/** Each commit that the notes of these ranges are made from, once. */
export function commitsIn(ranges: readonly ReleaseRange[]): Indexes {
  const lists = [...new Set(ranges.flatMap(spansOf).map(({ commits }) => commits))].filter(({ length }) => length > 0);
  if (lists.length <= 1) return lists[0] ?? new Int32Array();
  const first = lists.reduce((least, list) => Math.min(least, list[0] as number), Infinity);
  const last = lists.reduce((most, list) => Math.max(most, list.at(-1) as number), 0);
  const marked = new Int32Array(last - first + 1).fill(OUTSIDE);
  for (const list of lists) for (const index of list) marked[index - first] = index;
  return marked.filter((index) => index !== OUTSIDE);
}

/** The same range in another graph, which must hold all its commits. */
export function movedTo(graph: CommitGraph, range: ReleaseRange): ReleaseRange {
  if (range.graph === graph) return range;
  const moved = (index: number): number => graph.indexOf(range.graph.at(index).id);
  const movedSpan = <Span extends CommitSpan>(span: Span): Span => ({
    ...span,
    commits: span.commits.map(moved).sort(),
  });
  const mergedUp = range.mergedUp && {
    spans: range.mergedUp.spans.map(movedSpan),
    alsoIn: new Map(Array.from(range.mergedUp.alsoIn, ([index, tag]) => [moved(index), tag])),
  };
  return { ...movedSpan(range), graph, mergedUp };
}

/** One graph with the commits of all these. The largest usually holds the others, and is then returned as it is. */
export function unionOf(graphs: readonly CommitGraph[]): CommitGraph {
  const [largest = new CommitGraph([]), ...others] = [...new Set(graphs)].sort(
    (a, b) => b.commits.length - a.commits.length,
  );
  const more = new Map(
    others.flatMap(({ commits }) => commits.filter(({ id }) => !largest.has(id)).map((one) => [one.id, one] as const)),
  );
  return more.size === 0 ? largest : new CommitGraph([...largest.commits, ...more.values()]);
}

/**
 * Splits a span along the first parents of its tip. Each merge on that line gets the commits that it brought in, and a
 * commit that several merges reach goes to the oldest.
 */
export function branchesOf(graph: CommitGraph, { commits, tip }: CommitSpan): Map<number, number[]> {
  const branches = new Map<number, number[]>();
  if (!commits.some((index) => graph.parentCount(index) > 1)) return branches;
  const first = commits[0] as number;
  const isFree = new Uint8Array((commits.at(-1) as number) - first + 1);
  for (const index of commits) isFree[index - first] = 1;
  function take(index: number): boolean {
    if (!isFree[index - first]) return false;
    isFree[index - first] = 0;
    return true;
  }

  const merges: number[] = [];
  for (let index = graph.indexOf(tip); take(index); index = graph.parent(index)) {
    if (graph.parentCount(index) > 1) merges.push(index);
  }
  for (const merge of merges.reverse()) {
    const branch: number[] = [];
    const stack = graph.parents(merge).slice(1);
    for (let index = stack.pop(); index !== undefined; index = stack.pop()) {
      if (!take(index)) continue;
      branch.push(index);
      for (let which = 0; which < graph.parentCount(index); which++) stack.push(graph.parent(index, which));
    }
    branches.set(merge, branch);
  }
  return branches;
}
