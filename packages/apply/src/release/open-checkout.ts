import { TrailnoteError } from "@trailnote/core";
import { openHistory } from "@trailnote/history";
import type { ProjectOptions } from "@trailnote/project";
import type { Interruption } from "../transaction/interruption.js";
import { claim } from "../transaction/lock.js";
import type { GitRunner } from "../writers/git-runner.js";
import { gitWriter } from "../writers/git-writer.js";
import type { Checkout, Writer } from "../writers/writer.js";

export async function openCheckout({ cwd, backend, warn, tell }: ProjectOptions): Promise<Checkout> {
  const read: Checkout["read"] = async (reading) => {
    const history = await openHistory({ cwd, backend });
    try {
      return await reading(history);
    } finally {
      await history.close();
    }
  };
  const [{ workTree, gitDir, commonDir }, head] = await read(
    async (history) => [history.location, await history.head()] as const,
  );
  if (workTree === null) {
    throw new TrailnoteError("no-work-tree", "a release needs a work tree", "Run it in a clone that is not bare.");
  }
  if (head.id === null)
    throw new TrailnoteError("no-commits", "this branch has no commits yet", "Make a first commit.");
  return { workTree, gitDir, commonDir, read, warn, tell };
}

/** Writes with the user's git if it is installed, and otherwise with isomorphic-git. */
export async function openWriter(
  checkout: Checkout,
  git: GitRunner | null,
  interruption: Interruption,
): Promise<Writer> {
  if (!git) return (await import("../writers/embedded-writer.js")).embeddedWriter(checkout);
  return gitWriter(checkout, git, ({ pid, kill }) => {
    interruption.passTo(kill);
    const free = claimIfPossible(checkout.commonDir, pid);
    return () => {
      interruption.passTo(undefined);
      free?.();
    };
  });
}

/**
 * Ignores a failure, because git is already running, perhaps to undo a release on a full disk, and must be waited for.
 */
function claimIfPossible(commonDir: string, pid: number): (() => void) | undefined {
  try {
    return claim(commonDir, pid);
  } catch {
    return undefined;
  }
}
