import { messageOf, TrailnoteError } from "@trailnote/core";
import type { Surroundings } from "../repository/locate-repository.js";

export interface GitOptions extends Surroundings {
  readonly input?: string | Uint8Array | undefined;
  /** Stops git. The result then has a null status. */
  readonly signal?: AbortSignal | undefined;
}

export interface GitResult {
  /** The exit status, or null if git was stopped by a signal. */
  readonly status: number | null;
  readonly stdout: Uint8Array;
  readonly stderr: string;
}

/**
 * Runs the user's git, without a shell. Returns null if git is not installed. The caller must check the exit status.
 */
export async function runGit(
  args: readonly string[],
  { cwd, env = process.env, input, signal }: GitOptions,
): Promise<GitResult | null> {
  const { spawn } = await import("node:child_process");
  return new Promise((resolve, reject) => {
    const child = spawn("git", args, { cwd, env, windowsHide: true });
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    child.on("error", (cause: NodeJS.ErrnoException) => {
      if (cause.code === "ENOENT") return resolve(null);
      const remedy = "Check that `git --version` works.";
      reject(new TrailnoteError("git-failed", `Cannot run git: ${messageOf(cause)}`, remedy, { cause }));
    });
    child.on("close", (status) =>
      resolve({ status, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString() }),
    );
    signal?.addEventListener("abort", () => {
      child.kill();
      // Git's own children, such as a hook or ssh, could hold the pipes open for a long time.
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
    });
    child.stdout.on("data", (chunk) => stdout.push(chunk));
    child.stderr.on("data", (chunk) => stderr.push(chunk));
    // Git may exit without reading its input. Its exit status then reports the reason.
    child.stdin.on("error", () => {}).end(input);
  });
}
