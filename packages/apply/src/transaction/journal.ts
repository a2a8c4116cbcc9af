import { createHash, randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { messageOf, TrailnoteError } from "@trailnote/core";
import { errorCode, readIfPresent, renameFile, writeAtomically } from "@trailnote/project";
import type { Stamp } from "../writers/stamp.js";
import type { Checkout } from "../writers/writer.js";
import type { PlacedChange } from "./place-changes.js";

export interface PlannedRelease {
  readonly package: string | null;
  readonly version: string;
  readonly tag: string;
}

/** A tag to create. Packages that have the same tag prefix and version share one tag. */
export interface PlannedTag {
  readonly tag: string;
  readonly message: string;
}

interface JournalFile extends Omit<PlacedChange, "before" | "after" | "isDeleted"> {
  /** Digests of the file's content. `before` is null for a new file, and `after` is null for a deleted one. */
  readonly before: string | null;
  readonly after: string | null;
}

/** Everything that a later run needs to finish or undo a release. It is written before anything is changed. */
export interface Journal {
  readonly format: 1;
  readonly pid: number;
  /** `ref` is the full name of the branch, or `HEAD` if it is detached. `base` is the commit that it pointed to. */
  readonly ref: string;
  readonly base: string;
  readonly files: readonly JournalFile[];
  readonly releases: readonly PlannedRelease[];
  readonly tags: readonly PlannedTag[];
  readonly stamp: Stamp;
}

/**
 * Files that reserve disk space for an undo. Resetting a branch needs a lock file and two reflog lines, which would not
 * fit on a full disk.
 */
const RESERVE_FILES = Array.from({ length: 8 }, (_, at) => `reserve-${at}`);
const RESERVE_SIZE = 4096;

export function journalFolder({ gitDir }: Checkout): string {
  return path.join(gitDir, "trailnote-journal");
}

/** Returns the SHA-256 of a file's content, or null for a file that does not exist. */
export function digest(bytes: Uint8Array): string;
export function digest(bytes: Uint8Array | null): string | null;
export function digest(bytes: Uint8Array | null): string | null {
  return bytes && createHash("sha256").update(bytes).digest("hex");
}

/** Backs up the index and the files, and then writes the journal. The folder is ignored until the journal exists. */
export function openJournal(checkout: Checkout, journal: Journal): void {
  const folder = journalFolder(checkout);
  try {
    closeJournal(checkout);
    fs.mkdirSync(folder);
    save(path.join(checkout.gitDir, "index"), path.join(folder, "index"));
    for (const [at, file] of journal.files.entries()) {
      save(path.resolve(checkout.workTree, file.path), path.join(folder, String(at)));
    }
    // The content is random, so that the space is also reserved on a file system that compresses files.
    for (const name of RESERVE_FILES) fs.writeFileSync(path.join(folder, name), randomBytes(RESERVE_SIZE));
    writeAtomically(path.join(folder, "journal.json"), JSON.stringify(journal, null, 2));
  } catch (cause) {
    closeJournal(checkout);
    const remedy = "Nothing was changed. Check the repository's permissions and free space.";
    const reason = messageOf(cause instanceof TrailnoteError ? cause.cause : cause);
    throw new TrailnoteError("write-failed", `cannot write to ${folder}: ${reason}`, remedy, { cause });
  }
}

export function readJournal(checkout: Checkout, folder = journalFolder(checkout)): Journal | null {
  const bytes = readIfPresent(path.join(folder, "journal.json"));
  if (bytes === null) return null;
  try {
    const journal: Journal = JSON.parse(Buffer.from(bytes).toString());
    if (journal.format !== 1) throw new Error("another version of Trailnote wrote it");
    if (![journal.files, journal.releases, journal.tags].every(Array.isArray)) throw new Error("it is incomplete");
    return journal;
  } catch (cause) {
    throw new TrailnoteError(
      "bad-journal",
      `an earlier release was cut short, and its journal cannot be read: ${messageOf(cause)}`,
      `Use \`git status\` and \`git log -1\` to see what it changed, undo those changes, then delete ${folder}.`,
    );
  }
}

/** Frees the disk space and the inodes that were reserved for an undo. */
export function spendReserve(checkout: Checkout): void {
  for (const name of RESERVE_FILES) fs.rmSync(path.join(journalFolder(checkout), name), { force: true });
}

export function closeJournal(checkout: Checkout): void {
  fs.rmSync(path.join(journalFolder(checkout), "journal.json"), { force: true });
  fs.rmSync(journalFolder(checkout), { recursive: true, force: true });
}

export function putBackIndex(checkout: Checkout): void {
  const copy = path.join(journalFolder(checkout), "index");
  // A repository whose commits are all empty may have had no index.
  if (fs.existsSync(copy)) moveBack(copy, path.join(checkout.gitDir, "index"));
}

/**
 * Restores one of the journal's files. A new file is deleted, and so are the folders that were created for it, if they
 * are empty.
 */
export function putBackFile(checkout: Checkout, journal: Journal, entry: JournalFile): void {
  let file = path.resolve(checkout.workTree, entry.path);
  if (entry.before === null) fs.rmSync(file, { force: true });
  else moveBack(path.join(journalFolder(checkout), String(journal.files.indexOf(entry))), file);
  for (let left = entry.newFolders; left > 0; left--) {
    file = path.dirname(file);
    if (fs.existsSync(file) && fs.readdirSync(file).length === 0) fs.rmdirSync(file);
  }
}

/** Restores a file by renaming its backup, which needs no free space. */
function moveBack(copy: string, file: string): void {
  try {
    // Git removes a folder when it deletes the last file in it.
    fs.mkdirSync(path.dirname(file), { recursive: true });
    renameFile(copy, file);
  } catch (error) {
    if (errorCode(error) !== "EXDEV") throw error;
    writeAtomically(file, fs.readFileSync(copy));
  }
}

/**
 * Backs up a file. Git and Trailnote replace files instead of writing into them, so a hard link preserves the old
 * content without copying it.
 */
function save(file: string, copy: string): void {
  if (!fs.existsSync(file)) return;
  try {
    fs.linkSync(file, copy);
  } catch {
    fs.copyFileSync(file, copy);
  }
}
