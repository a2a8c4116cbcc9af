import { messageOf, TrailnoteError } from "@trailnote/core";
import type { Surroundings } from "../repository/locate-repository.js";

export interface GitOptions extends Surroundings {
  readonly input?: string | Uint8Array | undefined;
}

export interface GitResult {
  /** Null where a signal ended it. */
  readonly status: number | null;
  readonly stdout: Uint8Array;
  readonly stderr: string;
}

/** Runs the user's git, with no shell. Gives null where there is no git; a failing status is the caller's to judge. */
export async function runGit(
  args: readonly string[],
  { cwd, env = process.env, input }: GitOptions,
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
    child.stdout.on("data", (chunk) => stdout.push(chunk));
    child.stderr.on("data", (chunk) => stderr.push(chunk));
    // Git may exit without reading its input; its status then says why.
    child.stdin.on("error", () => {}).end(input);
  });
}
