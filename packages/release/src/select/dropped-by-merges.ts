import type { Commit } from "@trailnote/core";
import type { HistorySource } from "../options.js";
import type { CommitGraph } from "./commit-graph.js";
import type { CommitSpan } from "./release-range.js";

type PathsOf = (commit: Commit) => Promise<readonly string[]>;

/** Compares each commit with its first parent once, since one fix may be merged up through a dozen lines. */
export function changedPathsOf(history: HistorySource): PathsOf {
  const known = new Map<string, readonly string[]>();
  return async (commit) => {
    const key = `${commit.parents[0]}..${commit.id}`;
    const paths = known.get(key) ?? (await history.changedPaths?.(commit)) ?? [];
    known.set(key, paths);
    return paths;
  };
}

/**
 * The commits of `older` releases whose merge into a newer line changed none of their files. Either the merge was made
 * with `-s ours`, or the line had the change already.
 */
export async function droppedByMerges(
  history: HistorySource,
  pathsOf: PathsOf,
  graph: CommitGraph,
  older: readonly CommitSpan[],
  previous: number,
  tip: number,
): Promise<Set<number>> {
  const dropped = new Set<number>();
  for (const { merge, into, brought } of mergesBringing(graph, older, previous, tip)) {
    const { id, tree } = await history.commit(into);
    const isEmpty = graph.at(merge).tree === tree;
    const idle = isEmpty ? brought : await untouched(pathsOf, graph, brought, { ...graph.at(merge), parents: [id] });
    for (const index of idle) dropped.add(index);
  }
  return dropped;
}

/** The merges between `previous` and `tip` that bring commits of the `older` releases into a line. */
function* mergesBringing(
  graph: CommitGraph,
  older: readonly CommitSpan[],
  previous: number,
  tip: number,
): Iterable<{ merge: number; into: string; brought: number[] }> {
  const released = new Set(older.flatMap(({ commits }) => [...commits]));
  const tagged = new Set(older.map((span) => graph.indexOf(span.tip)));
  const onLine = new Set([previous]);
  for (const merge of graph.range([tip], [previous]).reverse()) {
    const parents = graph.parents(merge);
    const line = parents.find((parent) => onLine.has(parent));
    if (line !== undefined) onLine.add(merge);
    if (parents.length < 2) continue;
    // Among the older lines, only the merge of one line into the next matters.
    if (released.has(merge) && !parents.slice(1).some((parent) => tagged.has(parent))) continue;
    const into = line ?? (parents[0] as number);
    const brought = [...graph.range(parents, [into])].filter((index) => released.has(index));
    if (brought.length > 0) yield { merge, into: graph.at(merge).parents[parents.indexOf(into)] as string, brought };
  }
}

/** Those of the commits that a merge brought whose files it did not change. */
async function untouched(
  pathsOf: PathsOf,
  graph: CommitGraph,
  brought: readonly number[],
  merge: Commit,
): Promise<number[]> {
  const work = brought.filter((index) => graph.parentCount(index) < 2);
  // The merge changed something, so a lone commit must be the cause.
  if (work.length < 2) return [];
  const changed = new Set(await pathsOf(merge));
  const unexplained = new Set(changed);
  const idle: number[] = [];
  for (const index of work) {
    const paths = await pathsOf(graph.at(index));
    for (const path of paths) unexplained.delete(path);
    if (paths.length > 0 && !paths.some((path) => changed.has(path))) idle.push(index);
  }
  // If the newer line has renamed a file, a change arrives under another name, and we cannot tell whose change it is.
  return unexplained.size > 0 ? [] : idle;
}
