// Publishing may need another commit checked out, or versions that no commit has. Both last only while it runs.
import fs from "node:fs";
import path from "node:path";
import { messageOf, TrailnoteError } from "@trailnote/core";
import { type FileChange, readIfPresent, writeAtomically } from "@trailnote/project";
import { branchOf } from "../remote/push-remote.js";
import { Interruption } from "../transaction/interruption.js";
import { digest } from "../transaction/journal.js";
import { takeLock } from "../transaction/lock.js";
import { gitRunner } from "../writers/git-runner.js";
import { needsGit } from "../writers/obstacles.js";
import type { Checkout } from "../writers/writer.js";

export interface TemporaryChanges {
  /** The commit to check out first, if any. */
  readonly checkOut: string | undefined;
  readonly files: readonly FileChange[];
}

/** How to undo the changes. It is saved before the first one, so that a later run can undo them after a crash. */
interface UndoRecord {
  /** `from` is the branch's name, or the commit if HEAD was detached. */
  readonly head: { readonly from: string; readonly isBranch: boolean; readonly to: string } | undefined;
  /** `before` is the content in base64, and `after` is a digest. */
  readonly files: readonly { readonly path: string; readonly before: string | null; readonly after: string }[];
}

const recordFile = ({ gitDir }: Checkout): string => path.join(gitDir, "trailnote-publishing.json");

/**
 * Makes the changes, does the work and undoes them, whatever happens. Signals are held back until `work` calls
 * `stopIfInterrupted`, because restoring a manifest under a running package manager could publish the wrong version.
 */
export async function withTemporaryChanges(
  checkout: Checkout,
  { checkOut, files }: TemporaryChanges,
  work: (stopIfInterrupted: () => Promise<void>) => Promise<void>,
): Promise<void> {
  const { ref, id } = await checkout.read((history) => history.head());
  const branch = branchOf(ref);
  const record: UndoRecord = {
    head: checkOut === undefined ? undefined : { from: branch ?? id ?? "", isBranch: branch !== null, to: checkOut },
    files: files.map(({ path: name, before, after }) => {
      return { path: name, before: before && Buffer.from(before).toString("base64"), after: digest(after) };
    }),
  };
  const interruption = new Interruption();
  async function stopIfInterrupted(): Promise<void> {
    const error = await interruption.error();
    if (error) throw new TrailnoteError(error.code, error.message, "Run the command again to publish the rest.");
  }

  const free = await takeLock(checkout.commonDir);
  try {
    await interruption.during(async () => {
      writeAtomically(recordFile(checkout), JSON.stringify(record));
      let written: UndoRecord["files"] = [];
      try {
        if (checkOut !== undefined) await switchTo(checkout, ["--detach", checkOut]);
        written = record.files;
        for (const { path: name, after } of files) writeAtomically(path.join(checkout.workTree, name), after);
        await work(stopIfInterrupted);
      } finally {
        await undo(checkout, { ...record, files: written });
      }
    });
  } finally {
    free();
  }
}

/** Undoes what a run left when it was killed. A file that was edited since then stays as it is. */
export async function undoAbandonedChanges(checkout: Checkout): Promise<void> {
  if (!fs.existsSync(recordFile(checkout))) return;
  const free = await takeLock(checkout.commonDir);
  try {
    const record = readRecord(checkout);
    if (!record) return;
    const files = record.files.filter(({ path: name, before, after }) => {
      const current = digest(readIfPresent(path.join(checkout.workTree, name)));
      const isOriginal = current === digest(before === null ? null : Buffer.from(before, "base64"));
      if (current !== after && !isOriginal) checkout.warn(`${name} has changed since, so check the version in it`);
      return current === after;
    });
    await undo(checkout, { ...record, files });
    checkout.tell("An earlier run was killed while it published, so its changes to the work tree are now undone.");
  } finally {
    free();
  }
}

function readRecord(checkout: Checkout): UndoRecord | null {
  const bytes = readIfPresent(recordFile(checkout));
  try {
    return bytes && JSON.parse(Buffer.from(bytes).toString());
  } catch (cause) {
    const message = `an earlier run was killed while it published, and its record cannot be read: ${messageOf(cause)}`;
    const remedy = `See what it left with \`git status\`, undo that, then delete ${recordFile(checkout)}.`;
    throw new TrailnoteError("bad-journal", message, remedy, { cause });
  }
}

async function undo(checkout: Checkout, { head, files }: UndoRecord): Promise<void> {
  for (const { path: name, before } of files) {
    const file = path.join(checkout.workTree, name);
    if (before === null) fs.rmSync(file, { force: true });
    else writeAtomically(file, Buffer.from(before, "base64"));
  }
  if (head && (await isDetachedAt(checkout, head.to))) {
    await switchTo(checkout, head.isBranch ? [head.from] : ["--detach", head.from]);
  }
  fs.rmSync(recordFile(checkout), { force: true });
}

async function isDetachedAt(checkout: Checkout, commit: string): Promise<boolean> {
  const git = await gitRunner(checkout);
  const answer = await git?.ask(["rev-parse", "HEAD", "--symbolic-full-name", "HEAD"]);
  return answer === `${commit}\nHEAD\n`;
}

async function switchTo(checkout: Checkout, target: readonly string[]): Promise<void> {
  const git = await gitRunner(checkout);
  if (!git) throw needsGit("only git can check out a tag");
  await git.ask(["switch", "--quiet", "--no-overwrite-ignore", "--recurse-submodules", ...target]);
}
