import type { Commit } from "@trailnote/core";
import { citationTest } from "@trailnote/core/internal";
import type { CommitRecord, Records } from "../commit-record.js";
import { pullRequestsOf } from "../messages/reverts.js";
import type { HistorySource } from "../options.js";
import type { CommitGraph } from "../select/commit-graph.js";
import { branchesOf, type CommitSpan, type ReleaseRange, spansOf } from "../select/release-range.js";
import type { ReadSource, WrittenOptions } from "../written-options.js";

/** Why written notes speak for a commit. */
export interface Coverage {
  /** Completes the sentence "It has no entry of its own, because …". */
  readonly reason: string;
  /** The commit added a note whose bumps are final, such as a changeset. */
  readonly hasFinalBumps?: boolean | undefined;
  /** `trailnote draft` has seen the commit, so its `Release-note` trailers are covered too. */
  readonly isDrafted?: boolean;
}

/** What the commits of some ranges did to the written notes. */
export interface NoteHistory {
  coverageOf(record: CommitRecord): Coverage | undefined;
  /** The commit that added a note's file. */
  addedBy(path: string): CommitRecord | undefined;
  pullRequestOf(record: CommitRecord): string | undefined;
}

interface Evidence {
  readonly sources: readonly ReadSource[];
  /** All the written text of these ranges, with the references that the notes give beside it. */
  readonly text: string;
  readonly repositoryUrl: string | null | undefined;
}

/** A merge that only brings one long-lived branch up to date with another says nothing about the commits in it. */
const SYNC_MERGE =
  /^Merge (?:remote-tracking|tag|branch '[^']*' of |(?:branch )?'?(?:\w+\/)?(?:main|master|trunk|develop|dev|next|stable|maint\w*|release[^' ]*|v?\d[^' ]*)(?:'| |$))/;

/** Finds the commits that wrote notes, that share a pull request with one that did, or that the notes cite. */
export async function readNoteHistory(
  history: HistorySource,
  written: WrittenOptions,
  ranges: readonly ReleaseRange[],
  records: Records,
  { sources, text, repositoryUrl }: Evidence,
): Promise<NoteHistory> {
  const spans = new Map(ranges.flatMap(spansOf).map((span) => [span.commits, span]));
  const indexes = [...new Set([...spans.keys()].flatMap((commits) => [...commits]))].sort((a, b) => a - b);
  const mergeOf = new Map<number, CommitRecord>();
  for (const span of spans.values()) findMerges((ranges[0] as ReleaseRange).graph, span, records, mergeOf);
  const pullRequestOf = (record: CommitRecord): string | undefined =>
    ownPullRequest(record) ?? ownPullRequest(mergeOf.get(record.index));

  const changelogs = new Set(ranges.map(({ pkg }) => written.changelogOf(pkg.spec?.name ?? null)));
  const notePaths = new Map(sources.map((source) => [source, new Set(source.notes.map(({ path }) => path))]));
  const own = new Map<number, Coverage>();
  const byPullRequest = new Map<string | undefined, Coverage>();
  const addedBy = new Map<string, CommitRecord>();
  for (const record of indexes.flatMap((index) => records.get(index) ?? [])) {
    const { stored } = record;
    const paths = (await history.changedPaths?.(stored)) ?? [];
    let coverage: Coverage | undefined;
    for (const [source, known] of notePaths) {
      for (const path of paths) {
        if (!(await (source.isNoteChange?.(path, () => textsAround(written, stored, path)) ?? known.has(path))))
          continue;
        if (!coverage?.hasFinalBumps)
          coverage = { reason: `it wrote a note in ${path}`, hasFinalBumps: source.decidesBumps };
        // The commits are newest first, so the oldest one is kept.
        if (stored.parents.length < 2 || !addedBy.has(path)) addedBy.set(path, record);
      }
    }
    const pullRequest = coverage && ownPullRequest(record);
    if (coverage && pullRequest) byPullRequest.set(pullRequest, { ...coverage, reason: `${pullRequest} wrote a note` });
    const onlyEditsChangelogs = paths.length > 0 && paths.every((path) => changelogs.has(path));
    coverage ??= onlyEditsChangelogs ? { reason: "it only edits the changelog" } : undefined;
    if (coverage) own.set(record.index, coverage);
  }

  const isCitedChange = citationTest(text, repositoryUrl);
  const isCited = ({ commit, pullRequest, statements }: CommitRecord): boolean => {
    const stated = statements.flatMap(({ facts }) => facts.references ?? []);
    const references = [...stated, { text: commit.subject }, { text: pullRequest ?? "" }];
    return isCitedChange({ commits: [commit.id], references });
  };
  return {
    pullRequestOf,
    addedBy: (path) => addedBy.get(path),
    coverageOf(record) {
      const merge = mergeOf.get(record.index);
      const ofMerge = merge && own.get(merge.index);
      const coverage =
        own.get(record.index) ??
        byPullRequest.get(pullRequestOf(record)) ??
        (ofMerge && { ...ofMerge, reason: `its merge ${merge.commit.id.slice(0, 7)} brought in a note` });
      return coverage ?? (isCited(record) || (merge && isCited(merge)) ? { reason: "a note cites it" } : undefined);
    },
  };
}

function ownPullRequest(record: CommitRecord | undefined): string | undefined {
  if (!record) return undefined;
  const stated = record.statements.flatMap(({ facts }) => facts.references ?? []).find(({ isRequest }) => isRequest);
  return stated?.text ?? record.pullRequest ?? pullRequestsOf(record.commit.message)[0];
}

/** Gives each commit the innermost merge that brought it in as a piece of work. */
function findMerges(graph: CommitGraph, whole: CommitSpan, records: Records, into: Map<number, CommitRecord>): void {
  const spans = [whole];
  for (const span of spans) {
    for (const [index, branch] of branchesOf(graph, span)) {
      const merge = records.get(index);
      if (!merge || branch.length === 0) continue;
      if (!SYNC_MERGE.test(merge.stored.message)) for (const member of branch) into.set(member, merge);
      spans.push({ ...span, tip: merge.stored.parents[1] ?? "", commits: Int32Array.from(branch).sort() });
    }
  }
}

async function textsAround({ textAt }: WrittenOptions, { id, parents: [parent] }: Commit, path: string) {
  return { before: parent === undefined ? "" : await textAt(parent, path), after: await textAt(id, path) };
}

/** The commits that `trailnote draft` has considered: the one that its comment records, and that one's ancestors. */
export async function draftedCommits(
  history: HistorySource,
  written: WrittenOptions,
  { graph, commits, tip }: ReleaseRange,
  mark: { readonly commit: string; readonly path: string },
): Promise<Set<number>> {
  let last = await history.find(mark.commit);
  const isAncestor = last !== null && (await history.range({ include: [last], exclude: [tip] })).length === 0;
  if (!isAncestor) {
    // A rebase or a squash has replaced that commit, so the one that wrote the comment stands in for it.
    last = null;
    for (const commit of Array.from(commits, (index) => graph.at(index))) {
      if (!(await history.changedPaths?.(commit))?.includes(mark.path)) continue;
      const { before, after } = await textsAround(written, commit, mark.path);
      if (after.includes(mark.commit) && !before.includes(mark.commit)) last = commit.id;
      if (last !== null && commit.parents.length < 2) break;
    }
  }
  const drafted = new Set(last !== null && graph.has(last) ? [graph.indexOf(last)] : []);
  for (const index of drafted) for (const parent of graph.parents(index)) if (parent >= 0) drafted.add(parent);
  return drafted;
}
