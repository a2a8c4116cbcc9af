import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf, TrailnoteError } from "@trailnote/core";
import { errorCode } from "@trailnote/project";

// Each process creates its own lock file and then looks for others. If they shared one file, two runs could both decide
// that it was stale, and one could delete the lock that the other had just created.

const LOCK_FILE = /^trailnote-(\d+)@(.*)\.lock$/;
const HOST = encodeURIComponent(os.hostname());
const ATTEMPTS = 6;

/**
 * The repositories that this process has locked. Two library calls in one process would otherwise share a lock file.
 */
const heldHere = new Set<string>();

/** Takes the repository's release lock, and returns a function that releases it. */
export async function takeLock(commonDir: string): Promise<() => void> {
  for (let attempt = 1; ; attempt++) {
    if (heldHere.has(commonDir)) {
      throw new TrailnoteError(
        "release-running",
        "another release is running here, in this process",
        "Wait for it to finish.",
      );
    }
    const unlock = claim(commonDir, process.pid);
    const other = otherLiveLock(commonDir);
    if (!other) {
      heldHere.add(commonDir);
      return () => {
        heldHere.delete(commonDir);
        unlock();
      };
    }
    unlock();
    if (attempt === ATTEMPTS) {
      throw new TrailnoteError(
        "release-running",
        `another release is running here, as process ${other.pid} on ${decodeURIComponent(other.host)}`,
        `Wait for it to finish. If there is no such process, delete ${other.file} and run the release again.`,
      );
    }
    // If two runs start together, both back off, and the random delay lets one of them go first.
    await sleep(Math.random() * 150);
  }
}

/**
 * Creates a lock file that is valid while the given process is alive. Git gets one too, because it keeps running if
 * Trailnote is killed.
 */
export function claim(commonDir: string, pid: number): () => void {
  const file = path.join(commonDir, `trailnote-${pid}@${HOST}.lock`);
  try {
    fs.writeFileSync(file, "");
  } catch (cause) {
    const remedy = "Check the repository's permissions and free space.";
    throw new TrailnoteError("write-failed", `cannot write ${file}: ${messageOf(cause)}`, remedy, { cause });
  }
  return () => fs.rmSync(file, { force: true });
}

function otherLiveLock(commonDir: string): { file: string; pid: number; host: string } | undefined {
  for (const name of fs.readdirSync(commonDir)) {
    const [, digits, host = ""] = LOCK_FILE.exec(name) ?? [];
    const [file, pid] = [path.join(commonDir, name), Number(digits)];
    if (digits === undefined || (host === HOST && pid === process.pid)) continue;
    if (host !== HOST || isAlive(pid)) return { file, pid, host };
    fs.rmSync(file, { force: true });
  }
  return undefined;
}

function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // In a container without an init process, an orphan that has exited stays in the process table as a zombie.
    return process.platform !== "linux" || !/\) Z [^)]*$/.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
