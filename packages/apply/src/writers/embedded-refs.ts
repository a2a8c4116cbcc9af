import fs from "node:fs";
import path from "node:path";
import { errorCode } from "@trailnote/project";
import { heldByGit, OUR_LOCK } from "./obstacles.js";
import type { Checkout } from "./writer.js";

// isomorphic-git is not used for this, because it writes refs and the index in place, without a lock or a reflog, and
// does not support linked worktrees.

/** Holds git's own lock on one of its files while `work` runs. */
export async function withGitLock(file: string, work: () => Promise<void>): Promise<void> {
  const lock = `${file}.lock`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  try {
    fs.closeSync(fs.openSync(lock, "wx"));
  } catch (error) {
    throw errorCode(error) === "EEXIST" ? heldByGit(lock) : error;
  }
  try {
    fs.writeFileSync(lock, OUR_LOCK);
    await work();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

/**
 * Returns the path of a ref's file, or of its reflog. Each work tree has its own HEAD, but branches and tags are
 * shared.
 */
export function refFile({ gitDir, commonDir }: Checkout, ref: string, under = ""): string {
  return path.join(ref === "HEAD" ? gitDir : commonDir, under, ref);
}

/** Appends a line to the reflogs of a branch and of HEAD, if those reflogs exist. */
export function logMove(checkout: Checkout, ref: string, line: string): void {
  for (const name of new Set([ref, "HEAD"])) {
    const log = refFile(checkout, name, "logs");
    const size = fs.statSync(log, { throwIfNoEntry: false })?.size;
    if (size === undefined) continue;
    try {
      fs.appendFileSync(log, `${line}\n`);
    } catch (error) {
      fs.truncateSync(log, size);
      throw error;
    }
  }
}
