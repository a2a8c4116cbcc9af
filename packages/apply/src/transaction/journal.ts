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

/** Packages with one prefix and one version share a tag. */
export interface PlannedTag {
  readonly tag: string;
  readonly message: string;
}

interface JournalFile extends Omit<PlacedChange, "before" | "after" | "isDeleted"> {
  /** Digests of its content. `before` is null for a new file, and `after` for a deleted one. */
  readonly before: string | null;
  readonly after: string | null;
}

/** All that a later run needs to finish or undo a release. It is written before the first change. */
export interface Journal {
  readonly format: 1;
  readonly pid: number;
  /** The branch in full, or `HEAD` when detached, and where it stood. */
  readonly ref: string;
  readonly base: string;
  readonly files: readonly JournalFile[];
  readonly releases: readonly PlannedRelease[];
  readonly tags: readonly PlannedTag[];
  readonly stamp: Stamp;
}

/** Moving a branch back takes a lock file and two log lines, for which a full disk has no room. */
const RESERVES = Array.from({ length: 8 }, (_, at) => `reserve-${at}`);
const RESERVE_SIZE = 4096;

export function journalFolder({ gitDir }: Checkout): string {
  return path.join(gitDir, "trailnote-journal");
}

/** Null where there is no such file. */
export function digest(bytes: Uint8Array): string;
export function digest(bytes: Uint8Array | null): string | null;
export function digest(bytes: Uint8Array | null): string | null {
  return bytes && createHash("sha256").update(bytes).digest("hex");
}

/** Saves the index and the files as they are, then the journal, which is what makes the folder count. */
export function openJournal(checkout: Checkout, journal: Journal): void {
  const folder = journalFolder(checkout);
  try {
    closeJournal(checkout);
    fs.mkdirSync(folder);
    save(path.join(checkout.gitDir, "index"), path.join(folder, "index"));
    for (const [at, file] of journal.files.entries()) {
      save(path.resolve(checkout.workTree, file.path), path.join(folder, String(at)));
    }
    // Random, so that a file system that compresses sets the space aside too.
    for (const name of RESERVES) fs.writeFileSync(path.join(folder, name), randomBytes(RESERVE_SIZE));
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
      `See what it left with \`git status\` and \`git log -1\`, undo that, then delete ${folder}.`,
    );
  }
}

/** Frees the space and the inodes that were set aside for undoing. */
export function spendReserve(checkout: Checkout): void {
  for (const name of RESERVES) fs.rmSync(path.join(journalFolder(checkout), name), { force: true });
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

/** Makes one of the journal's files as it was. A new one goes, and so do the folders made for it once they are empty. */
export function putBackFile(checkout: Checkout, journal: Journal, entry: JournalFile): void {
  let file = path.resolve(checkout.workTree, entry.path);
  if (entry.before === null) fs.rmSync(file, { force: true });
  else moveBack(path.join(journalFolder(checkout), String(journal.files.indexOf(entry))), file);
  for (let left = entry.newFolders; left > 0; left--) {
    file = path.dirname(file);
    if (fs.existsSync(file) && fs.readdirSync(file).length === 0) fs.rmdirSync(file);
  }
}

/** A rename needs no free space. */
function moveBack(copy: string, file: string): void {
  try {
    // Git removes a folder with its last file.
    fs.mkdirSync(path.dirname(file), { recursive: true });
    renameFile(copy, file);
  } catch (error) {
    if (errorCode(error) !== "EXDEV") throw error;
    writeAtomically(file, fs.readFileSync(copy));
  }
}

/** Git and Trailnote replace files and never write into them, so a second name keeps one whole, at no cost. */
function save(file: string, copy: string): void {
  if (!fs.existsSync(file)) return;
  try {
    fs.linkSync(file, copy);
  } catch {
    fs.copyFileSync(file, copy);
  }
}
