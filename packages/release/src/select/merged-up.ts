// A fix that was released as 1.0.1 and then merged into a line at 2.0.0 is news again in 2.0.1.
import { type Commit, subjectOf } from "@trailnote/core";
import { pickedIds } from "../messages/cherry-picks.js";
import { pullRequestsOf } from "../messages/reverts.js";
import type { HistorySource } from "../options.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import { CommitGraph, type Indexes, positionIn } from "./commit-graph.js";
import { changedPathsOf, droppedByMerges } from "./dropped-by-merges.js";
import { partition } from "./partition.js";
import { type CommitSpan, movedTo, type ReleaseRange } from "./release-range.js";

/** Adds the merged-up work to a range whose graph may hold nothing older. What is needed is read from the history. */
export async function walkMergedUp(history: HistorySource, range: ReleaseRange): Promise<ReleaseRange> {
  const { graph, previous, pkg } = range;
  const lower = previous ? lowerTagsBelow(range, previous, stableTagsByCommit(pkg.tags)) : [];
  if (!previous || lower.length === 0) return range;
  const older = await history.range({ include: lower, exclude: [previous.commit] });
  if (older.length === 0) return range;
  const line = await history.range({ include: [previous.commit], exclude: lower });
  const wider = new CommitGraph([...graph.commits, ...[...older, ...line].filter(({ id }) => !graph.has(id))]);
  const [complete] = await addMergedUp(history, [movedTo(wider, range)]);
  return complete as ReleaseRange;
}

/** Adds the merged-up work to ranges of one package, in a graph that holds the older lines too. */
export async function addMergedUp(history: HistorySource, ranges: readonly ReleaseRange[]): Promise<ReleaseRange[]> {
  const [first] = ranges;
  if (!first) return [];
  const { graph } = first;
  const tagsAt = stableTagsByCommit(first.pkg.tags);
  const found = ranges.map((range) => olderLinesOf(range, tagsAt));
  const olderWork = found.flatMap((lines) => (lines ? [...lines.commits] : []));
  if (olderWork.length === 0) return [...ranges];
  const copiesOf = findPossibleCopies(graph, new Set(olderWork));
  const pathsOf = changedPathsOf(history);

  async function complete(range: ReleaseRange, { previous, lower, spans }: OlderLines): Promise<ReleaseRange> {
    const dropped = await droppedByMerges(history, pathsOf, graph, spans, previous, graph.indexOf(range.tip));
    let line: Indexes | undefined;
    function isOnThisLine(index: number): boolean {
      line ??= graph.range([previous], lower);
      return positionIn(range.commits, index) >= 0 || positionIn(line, index) >= 0;
    }
    const alsoIn = new Map<number, string>();
    for (const { tag, commits } of spans) {
      for (const index of commits) {
        if (tag && !dropped.has(index) && !copiesOf.get(index)?.some(isOnThisLine)) alsoIn.set(index, tag.name);
      }
    }
    return { ...range, mergedUp: { spans, alsoIn } };
  }

  const completed: ReleaseRange[] = [];
  for (const [at, range] of ranges.entries()) completed.push(found[at] ? await complete(range, found[at]) : range);
  return completed;
}

/** A package's stable tags by the id of their commit, lowest first. */
type TagsByCommit = ReadonlyMap<string, readonly ReleaseTag[]>;

function stableTagsByCommit(tags: readonly ReleaseTag[]): TagsByCommit {
  const byCommit = new Map<string, ReleaseTag[]>();
  for (const tag of tags) if (tag.isStable) byCommit.set(tag.commit, [...(byCommit.get(tag.commit) ?? []), tag]);
  return byCommit;
}

interface OlderLines {
  /** The commit of the range's previous release. */
  readonly previous: number;
  /** The commits of the lower releases that were merged in. */
  readonly lower: readonly number[];
  /** What those releases hold and the previous one lacks. */
  readonly commits: Indexes;
  readonly spans: readonly CommitSpan[];
}

function olderLinesOf(range: ReleaseRange, tagsAt: TagsByCommit): OlderLines | undefined {
  const { graph } = range;
  if (!range.previous) return undefined;
  const previous = graph.indexOf(range.previous.commit);
  const lower = lowerTagsBelow(range, range.previous, tagsAt).map((id) => graph.indexOf(id));
  // Most lower tags are only where a topic branch began, and the previous release holds them.
  const commits = graph.range(lower, [previous]);
  if (commits.length === 0) return undefined;
  const tags = [...commits].flatMap((index) => tagsAt.get(graph.at(index).id) ?? []).sort((a, b) => a.rank - b.rank);
  return { previous, lower, commits, spans: partition(graph, commits, tags).spans };
}

/** The commits of the stable releases that are lower than `previous`, and that lie beside it just below the range. */
function lowerTagsBelow({ graph, commits }: ReleaseRange, previous: ReleaseTag, tagsAt: TagsByCommit): string[] {
  if (!commits.some((index) => graph.parentCount(index) > 1)) return [];
  const below = new Set<string>();
  for (const index of commits) {
    for (const parent of graph.at(index).parents) {
      const rank = tagsAt.get(parent)?.[0]?.rank ?? Infinity;
      if (parent === previous.commit || rank < previous.rank) below.add(parent);
    }
  }
  return below.delete(previous.commit) ? [...below] : [];
}

/** For each of the `older` commits, the graph's other commits that are the same change. The graph is searched once. */
function findPossibleCopies(graph: CommitGraph, older: ReadonlySet<number>): Map<number, number[]> {
  const work = [...older].filter((index) => graph.parentCount(index) < 2);
  const subjects = new Set(work.map((index) => subjectOf(graph.at(index).message)));
  const namesOfWork = new Map(work.map((index) => [index, namesOf(graph.at(index))]));
  const byName = new Map([...namesOfWork.values()].flat().map((name) => [name, [] as number[]]));
  graph.commits.forEach((commit, index) => {
    if (commit.parents.length > 1) return;
    const { id, message } = commit;
    const mayMatch = byName.has(id.slice(0, 12)) || subjects.has(subjectOf(message)) || pickedIds(message).length > 0;
    if (mayMatch) for (const name of namesOfWork.get(index) ?? namesOf(commit)) byName.get(name)?.push(index);
  });
  const othersNamed = (index: number, names: string[]): number[] =>
    names.flatMap((name) => byName.get(name) ?? []).filter((other) => other !== index);
  return new Map(Array.from(namesOfWork, ([index, names]) => [index, othersNamed(index, names)]));
}

/** What a commit has in common with its cherry-picks: an id that `-x` wrote, or the subject with its author and date. */
function namesOf({ id, author, message }: Commit): string[] {
  const subject = subjectOf(message);
  const ids = [id, ...pickedIds(message)].map((one) => one.slice(0, 12));
  return [...ids, pullRequestsOf(message).length > 0 ? subject : `${author.email} ${author.timestamp} ${subject}`];
}
