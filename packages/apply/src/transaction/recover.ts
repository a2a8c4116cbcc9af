import fs from "node:fs";
import path from "node:path";
import { messageOf, someOf, TrailnoteError } from "@trailnote/core";
import { readIfPresent } from "@trailnote/project";
import { gitLocks, OUR_LOCK } from "../writers/obstacles.js";
import type { Checkout, Writer } from "../writers/writer.js";
import { closeJournal, digest, type Journal, journalFolder, putBackFile, readJournal } from "./journal.js";
import { progressOf } from "./progress.js";
import { committedSince, keepUnfinishedRelease } from "./unfinished-release.js";

/**
 * Recovers from a release that was killed. If its commit exists, the release is finished and returned, because someone
 * may have seen that commit or built on it. Otherwise the release is undone. A lot of time may have passed, so only
 * changes that the release clearly made are touched.
 */
export async function recover(
  checkout: Checkout,
  writer: Writer,
): Promise<{ journal: Journal; commit: string } | null> {
  const journal = readJournal(checkout);
  if (!journal) return null;
  const names = journal.tags.map(({ tag }) => tag).join(", ");
  for (const lock of gitLocks(checkout)) {
    if (Buffer.from(readIfPresent(lock) ?? []).toString() === OUR_LOCK) fs.rmSync(lock);
  }
  const locks = gitLocks(checkout);
  if (locks.length > 0) {
    const remedy = `If no git command is running, delete ${locks.join(" and ")}, then run the release again.`;
    throw new TrailnoteError("git-locked", `the release of ${names} was cut short while git held a lock`, remedy);
  }

  const { tip, isCheckedOut, commit, tags } = await progressOf(checkout, journal);
  const staged = journal.files.filter(({ isCommitted }) => isCommitted).map((file) => file.path);
  try {
    removeTemporaryFiles(checkout, journal);
    if (commit) {
      if (isCheckedOut && tip === commit.id) await writer.resetIndex(staged);
      for (const { tag, message } of journal.tags) {
        const isMade = tags.some(({ name }) => name === `refs/tags/${tag}`);
        if (!isMade) await writer.tag(tag, commit.id, message, journal.stamp);
      }
    } else await restoreFiles(checkout, writer, journal);
  } catch (cause) {
    const manualFix = commit
      ? `tag ${commit.id.slice(0, 12)} yourself or remove it from the branch`
      : "undo what `git status` shows";
    throw new TrailnoteError(
      "recovery-failed",
      `the release of ${names} was cut short, and cannot be ${commit ? "finished" : "undone"}: ${messageOf(cause)}`,
      `Fix that problem and run the release again. Alternatively, ${manualFix}, and delete ${journalFolder(checkout)}.`,
      { cause },
    );
  }
  const committed = commit ? [] : await committedSince(checkout, journal);
  if (committed.length > 0) {
    keepUnfinishedRelease(checkout);
    checkout.tell(
      `The release of ${names} was cut short and has no tag. ${someOf(committed)} changed in a commit since then. The next release will replace what the unfinished one wrote there.`,
    );
    return null;
  }
  closeJournal(checkout);
  checkout.tell(`The release of ${names} was cut short, and is now ${commit ? "finished" : "undone"}.`);
  return commit ? { journal, commit: commit.id } : null;
}

async function restoreFiles(checkout: Checkout, writer: Writer, journal: Journal): Promise<void> {
  const uncommitted = new Set(await writer.uncommitted());
  const restored = [];
  const unstaged: string[] = [];
  for (const file of journal.files) {
    const { path: name, before, after, isCommitted } = file;
    const current = digest(readIfPresent(path.resolve(checkout.workTree, name)));
    const isTracked =
      isCommitted &&
      (await checkout.read(async (history) => history.file(await history.resolve("HEAD"), name))) !== null;
    // Skip a file that the user has since committed or restored.
    const isDeletionCommitted = isCommitted && after === null && !isTracked;
    if ((isTracked && !uncommitted.has(name)) || isDeletionCommitted) continue;
    if (current !== before && current !== after) {
      if (current !== null) checkout.warn(`${name} has been edited since the release wrote it, so it was not restored`);
      continue;
    }
    if (current === after) restored.push(file);
    if (uncommitted.has(name)) unstaged.push(name);
  }
  await writer.resetIndex(unstaged);
  for (const file of restored) putBackFile(checkout, journal, file);
}

/** Deletes the temporary files that `writeAtomically` had not yet renamed. */
function removeTemporaryFiles({ workTree, gitDir, commonDir }: Checkout, { files, pid }: Journal): void {
  const sweep = (folder: string, recursive: boolean): void => {
    for (const name of fs.existsSync(folder) ? fs.readdirSync(folder, { recursive, encoding: "utf8" }) : []) {
      if (name.includes(`.${pid}-`) && name.endsWith(".trailnote-tmp")) fs.rmSync(path.join(folder, name));
    }
  };
  for (const file of files) sweep(path.dirname(path.resolve(workTree, file.path)), false);
  sweep(gitDir, false);
  for (const store of ["refs", "objects"]) sweep(path.join(commonDir, store), true);
}
