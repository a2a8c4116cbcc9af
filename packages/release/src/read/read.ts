import type { Commit, PluginTrailer } from "@trailnote/core";
import type { CommitRecord, ReadMessage, Records } from "../commit-record.js";
import type { HistorySource } from "../options.js";
import { commitsIn } from "../select/release-range.js";
import { rangesOf, type Selection } from "../select/selection.js";
import type { PlanSettings } from "../settings.js";
import { type Corrections, correctedTrailers, withBreakingWithdrawn } from "./corrections.js";
import { findOwners } from "./owners.js";
import { readMessage, skimMessage } from "./read-message.js";
import { releasesMadeBy } from "./release-commits.js";
import { tagLookupOf } from "./tag-lookup.js";

/**
 * The `read` stage: one record for each selected commit, however many packages and releases hold it. `known` has the
 * records that an earlier part of a changelog made for merged-up commits.
 */
export async function read(
  history: HistorySource,
  settings: PlanSettings,
  selection: Selection,
  corrections: Corrections,
  known: Records = new Map(),
): Promise<Records> {
  const { options } = settings;
  const indexes = commitsIn(rangesOf(selection));
  const unread = known.size > 0 ? indexes.filter((index) => !known.has(index)) : indexes;
  const { isOutsidePaths, ownersOf } = await findOwners(history, settings, selection, unread);
  const readCommit = commitReader(settings, corrections);
  const tags = tagLookupOf(selection, corrections);

  function recordOf(index: number): CommitRecord {
    const stored = selection.graph.at(index);
    const message = isOutsidePaths(index) ? skimMessage(stored) : readCommit(stored);
    // Listing the fields is several times faster than a spread.
    const { commit, statements, pullRequest, isSquash, parts, reverts, picks, fixup } = message;
    return {
      index,
      stored,
      commit,
      statements,
      pullRequest,
      isSquash,
      parts,
      reverts,
      picks,
      fixup,
      owners: ownersOf(index, commit),
      releases: releasesMadeBy(message, tags, options.releaseSubject),
      amends: corrections.targets.get(stored.id),
      isCorrected: corrections.byTarget.has(stored.id),
    };
  }

  const records = new Map<number, CommitRecord>();
  for (const index of indexes) {
    records.set(index, known.get(index) ?? recordOf(index));
    if (index % PROGRESS_STEP === PROGRESS_STEP - 1) options.onProgress?.(selection.readBefore + records.size);
  }
  return records;
}

/** The records of the commits that these releases merged up. Their own releases come in a later part. */
export function mergedUpRecords(selection: Selection, records: Records): [number, CommitRecord][] {
  const spans = rangesOf(selection).flatMap(({ mergedUp }) => mergedUp?.spans ?? []);
  return spans.flatMap(({ commits }) =>
    Array.from(commits, (index) => [index, records.get(index) as CommitRecord] as [number, CommitRecord]),
  );
}

const PROGRESS_STEP = 500;

/** Gives the function that reads a commit's message with its corrections applied. */
export function commitReader(
  { plugins, options }: PlanSettings,
  corrections: Corrections,
): (commit: Commit) => ReadMessage {
  const correct = (written: PluginTrailer[], id: string) => correctedTrailers(written, id, corrections, plugins);
  const readOptions = { strict: options.strictTrailers, correct };
  return (commit) => {
    const message = readMessage(commit, plugins, readOptions);
    const own = corrections.byTarget.get(commit.id);
    return own ? withBreakingWithdrawn(message, own) : message;
  };
}
