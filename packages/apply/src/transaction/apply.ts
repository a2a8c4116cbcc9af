import fs from "node:fs";
import path from "node:path";
import { messageOf, TrailnoteError } from "@trailnote/core";
import { keepCopy, readIfPresent, writeAtomically } from "@trailnote/project";
import type { Stamp } from "../writers/stamp.js";
import type { Checkout, Writer } from "../writers/writer.js";
import type { Interruption } from "./interruption.js";
import {
  closeJournal,
  digest,
  type Journal,
  openJournal,
  type PlannedRelease,
  type PlannedTag,
  putBackFile,
  putBackIndex,
  spendReserve,
} from "./journal.js";
import type { PlacedChange } from "./place-changes.js";
import { progressOf } from "./progress.js";

/** A release that has been fully computed, but not yet written. */
export interface PreparedRelease {
  /** `ref` is the full name of the branch, or `HEAD` if it is detached. `base` is the commit that it points to. */
  readonly ref: string;
  readonly base: string;
  readonly changes: readonly PlacedChange[];
  readonly message: string;
  readonly releases: readonly PlannedRelease[];
  readonly tags: readonly PlannedTag[];
  readonly stamp: Stamp;
  /** With `"releaseCommit": false`, there are no changes and no message, and the tags go on `base`. */
  readonly isTagOnly?: boolean;
}

/**
 * Writes the files, the commit and the tags, and returns the commit's id. It is atomic: if a step fails, every change
 * is undone. Call it inside `interruption.during`, so that a signal cannot stop it halfway.
 */
export async function apply(
  checkout: Checkout,
  writer: Writer,
  prepared: PreparedRelease,
  interruption: Interruption,
): Promise<string> {
  const { ref, base, changes, releases, tags, stamp } = prepared;
  const files = changes.map(({ isDeleted, ...change }) => ({
    ...change,
    before: digest(change.before),
    after: isDeleted ? null : digest(change.after),
  }));
  const journal: Journal = { format: 1, pid: process.pid, ref, base, files, releases, tags, stamp };
  const throwIfInterrupted = async (): Promise<void> => {
    const error = await interruption.error();
    if (error) throw error;
  };
  const { tip, isCheckedOut } = await progressOf(checkout, journal);
  const edited = files.find(
    (file) => digest(readIfPresent(path.resolve(checkout.workTree, file.path))) !== file.before,
  );
  if (tip !== base || !isCheckedOut || edited) {
    const cause = `${edited?.path ?? "HEAD"} changed while the release was being prepared`;
    throw new TrailnoteError("changed-meanwhile", cause, "Run the release again.");
  }

  openJournal(checkout, journal);
  /** The tip of the branch after our commit, including anything that its hooks committed. */
  let committed: string | null = null;
  try {
    for (const change of changes) {
      const file = path.resolve(checkout.workTree, change.path);
      if (change.isDeleted) deleteFile(file);
      else writeAtomically(file, change.after);
    }
    await throwIfInterrupted();
    await writer.commit(
      changes.filter(({ isCommitted }) => isCommitted),
      prepared.message,
      stamp,
    );
    const progress = await progressOf(checkout, journal);
    committed = progress.tip;
    if (!progress.commit) {
      const remedy = "Change the hook so that it keeps the message's `Released:` lines.";
      throw new TrailnoteError("commit-altered", "a hook removed `Released:` from the commit's message", remedy);
    }
    const isDone = await writer.tagAll?.(tags, progress.commit.id, stamp);
    for (const { tag, message } of isDone ? [] : tags) {
      await throwIfInterrupted();
      await writer.tag(tag, progress.commit.id, message, stamp);
    }
    await throwIfInterrupted();
    closeJournal(checkout);
    return progress.commit.id;
  } catch (failure) {
    const error = (await interruption.error()) ?? failure;
    await undo(checkout, writer, journal, committed).catch((cause) => {
      const message = `${messageOf(error)}, and the release could not be undone: ${messageOf(cause)}`;
      throw new TrailnoteError(
        "undo-failed",
        message,
        "Fix that problem, then run the release again. The next run will finish or undo this release.",
      );
    });
    checkout.tell("Nothing was released: the files, the index and the refs are as they were.");
    throw error;
  }
}

function deleteFile(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch (cause) {
    const remedy = "Check its folder's permissions, and that no program holds it open.";
    throw new TrailnoteError("write-failed", `cannot delete ${file}: ${messageOf(cause)}`, remedy, { cause });
  }
}

/** Undoes the steps in reverse order, so that the next run can recover if this process is killed at any point. */
async function undo(checkout: Checkout, writer: Writer, journal: Journal, committed: string | null): Promise<void> {
  spendReserve(checkout);
  const { tip, commit, tags } = await progressOf(checkout, journal);
  for (const { name, id } of tags) await writer.moveRef(name, id, null);
  if (tip !== null && tip !== journal.base) {
    if (tip !== committed && tip !== commit?.id) throw new Error(`something else has committed to ${journal.ref}`);
    await writer.moveRef(journal.ref, tip, journal.base);
  }
  putBackIndex(checkout);

  // A file may have been changed by a hook, but also by the user in an editor, so save a copy before overwriting it.
  const keepUserCopy = (name: string, bytes: Uint8Array | null): void => {
    if (bytes)
      checkout.warn(
        `${name} was changed during the release. A copy of that text is kept in ${keepCopy(checkout.gitDir, name, bytes)}`,
      );
  };
  for (const file of journal.files) {
    const bytes = readIfPresent(path.resolve(checkout.workTree, file.path));
    if (bytes !== null && digest(bytes) === file.before) continue;
    if (digest(bytes) !== file.after) keepUserCopy(file.path, bytes);
    putBackFile(checkout, journal, file);
  }
  if (writer.checkOut) {
    const isFolder = (file: string): boolean => fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() === true;
    const others = (await writer.uncommitted()).filter((name) => !isFolder(path.join(checkout.workTree, name)));
    for (const name of others) keepUserCopy(name, readIfPresent(path.join(checkout.workTree, name)));
    if (others.length > 0) await writer.checkOut(others);
  }
  closeJournal(checkout);
}
