import type { Commit, PluginTrailer } from "@trailnote/core";
import type { CommitRecord, ReadMessage, Records } from "../commit-record.js";
import type { HistorySource } from "../options.js";
import { commitsIn } from "../select/release-range.js";
import { rangesOf, type Selection } from "../select/selection.js";
import type { PlanSettings } from "../settings.js";
import { type Corrections, correctedTrailers, withBreakingWithdrawn } from "./corrections.js";
import { findOwners } from "./owners.js";
import { readMessage, skimMessage } from "./read-message.js";
import { releasesMadeBy, tagLookupOf } from "./release-commits.js";

/** The `read` stage: one record for each selected commit, however many packages and releases hold it. */
export async function read(
  history: HistorySource,
  settings: PlanSettings,
  selection: Selection,
  corrections: Corrections,
): Promise<Records> {
  const { options } = settings;
  const indexes = commitsIn(rangesOf(selection));
  const { isOutsidePaths, ownersOf } = await findOwners(history, settings, selection, indexes);
  const readCommit = commitReader(settings, corrections);
  const tags = tagLookupOf(selection, corrections);

  const records = new Map<number, CommitRecord>();
  for (const index of indexes) {
    const stored = selection.graph.at(index);
    const message = isOutsidePaths(index) ? skimMessage(stored) : readCommit(stored);
    // Listing the fields is several times faster than a spread.
    const { commit, statements, pullRequest, isSquash, parts, reverts, picks, fixup } = message;
    records.set(index, {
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
    });
    if (index % PROGRESS_STEP === PROGRESS_STEP - 1) options.onProgress?.(selection.readBefore + records.size);
  }
  return records;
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
