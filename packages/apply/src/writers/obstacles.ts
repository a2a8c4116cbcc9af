import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { TrailnoteError } from "@trailnote/core";
import type { Checkout } from "./writer.js";

/** The files that git creates while an operation is waiting for the user, and the command that creates each. */
const IN_PROGRESS = new Map([
  ["rebase-merge", "rebase"],
  ["rebase-apply", "rebase or am"],
  ["MERGE_HEAD", "merge"],
  ["CHERRY_PICK_HEAD", "cherry-pick"],
  ["REVERT_HEAD", "revert"],
  ["BISECT_LOG", "bisect"],
]);

/**
 * The content of a git lock file that Trailnote created. It tells the next run that the lock can be removed after a
 * kill.
 */
export const OUR_LOCK = "trailnote\n";

/** Throws if git is in the middle of an operation that the release commit would become part of. */
export function refuseWorkInProgress({ gitDir }: Checkout): void {
  for (const [name, command] of IN_PROGRESS) {
    if (!existsSync(path.join(gitDir, name))) continue;
    throw new TrailnoteError("in-progress", `a git ${command} is in progress`, "Finish or abort it first.");
  }
  const lock = path.join(gitDir, "index.lock");
  if (existsSync(lock)) throw heldByGit(lock);
}

/** Lists git's existing lock files for the index, HEAD, branches and tags. */
export function gitLocks({ gitDir, commonDir }: Checkout): string[] {
  const refs = path.join(commonDir, "refs");
  const names = readdirSync(refs, { recursive: true, encoding: "utf8" }).map((name) => path.join(refs, name));
  const others = [path.join(gitDir, "index.lock"), path.join(gitDir, "HEAD.lock")].filter((lock) => existsSync(lock));
  return [...others, ...names.filter((name) => name.endsWith(".lock"))];
}

export function heldByGit(lock: string): TrailnoteError {
  return new TrailnoteError("git-locked", `${lock} exists`, "If no git command is running, delete it and try again.");
}

export function noIdentity(): TrailnoteError {
  const remedy = 'Set user.name and user.email in git\'s configuration: git config user.name "Your Name".';
  return new TrailnoteError("no-identity", "git has no name and address for the release's commit and tag", remedy);
}

export function needsGit(cause: string, otherwise = ""): TrailnoteError {
  return new TrailnoteError("needs-git", `${cause}, and no git executable was found`, `Install git${otherwise}.`);
}
