import { decodeLossless, TrailnoteError } from "@trailnote/core";
import { type GitResult, runGit } from "@trailnote/history";
import type { Stamp } from "./stamp.js";
import type { Checkout } from "./writer.js";

interface RunOptions {
  readonly input?: string | Uint8Array | undefined;
  readonly env?: NodeJS.ProcessEnv | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Runs the user's git at the root of a checkout, and captures its output. */
export interface GitRunner {
  readonly env: NodeJS.ProcessEnv;
  run(args: readonly string[], options?: RunOptions): Promise<GitResult>;
  succeeds(...args: string[]): Promise<boolean>;
  /** Returns the output of a command, and throws if the command fails. */
  ask(args: readonly string[], options?: RunOptions): Promise<string>;
}

export const GIT_FAILURE_REMEDY = "Fix the problem that git or its hook reports, then run the command again.";

/** Returns null if git is not installed. */
export async function gitRunner({ workTree: cwd, gitDir }: Checkout): Promise<GitRunner | null> {
  const { GIT_INDEX_FILE: _, ...env } = process.env;
  // These variables may be relative to a different folder from the one in which git will run.
  if (env.GIT_DIR || env.GIT_WORK_TREE) Object.assign(env, { GIT_DIR: gitDir, GIT_WORK_TREE: cwd });
  if ((await runGit(["--version"], { cwd, env }))?.status !== 0) return null;

  const run: GitRunner["run"] = async (args, options) =>
    (await runGit(args, { ...options, cwd, env: { ...env, ...options?.env } })) ?? {
      status: null,
      stdout: new Uint8Array(),
      stderr: "git can no longer be found",
    };
  return {
    env,
    run,
    succeeds: async (...args) => (await run(args)).status === 0,
    async ask(args, options) {
      const { status, stdout, stderr } = await run(["--no-optional-locks", "--literal-pathspecs", ...args], options);
      if (status === 0) return decodeLossless(stdout);
      throw new TrailnoteError(
        "git-failed",
        `git ${args[args[0] === "-c" ? 2 : 0]} failed: ${stderr.trim()}`,
        GIT_FAILURE_REMEDY,
      );
    },
  };
}

export const dated = ({ timestamp, zone }: Stamp): NodeJS.ProcessEnv => ({
  GIT_AUTHOR_DATE: `@${timestamp} ${zone}`,
  GIT_COMMITTER_DATE: `@${timestamp} ${zone}`,
});
