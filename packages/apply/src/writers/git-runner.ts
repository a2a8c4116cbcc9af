import { decodeLossless, TrailnoteError } from "@trailnote/core";
import { type GitResult, runGit } from "@trailnote/history";
import type { Stamp } from "./stamp.js";
import type { Checkout } from "./writer.js";

interface Extras {
  readonly input?: string | Uint8Array | undefined;
  readonly env?: NodeJS.ProcessEnv | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** The user's git, run quietly at the root of a checkout. */
export interface GitRunner {
  readonly env: NodeJS.ProcessEnv;
  run(args: readonly string[], extras?: Extras): Promise<GitResult>;
  succeeds(...args: string[]): Promise<boolean>;
  /** The output of a command that must succeed. */
  ask(args: readonly string[], extras?: Extras): Promise<string>;
}

export const MEND_GIT = "Mend what git or its hook reports, then run the command again.";

/** Null where there is no git. */
export async function gitRunner({ workTree: cwd, gitDir }: Checkout): Promise<GitRunner | null> {
  const { GIT_INDEX_FILE: _, ...env } = process.env;
  // These may be relative to another folder than the one in which git will run.
  if (env.GIT_DIR || env.GIT_WORK_TREE) Object.assign(env, { GIT_DIR: gitDir, GIT_WORK_TREE: cwd });
  if ((await runGit(["--version"], { cwd, env }))?.status !== 0) return null;

  const run: GitRunner["run"] = async (args, extras) =>
    (await runGit(args, { ...extras, cwd, env: { ...env, ...extras?.env } })) ?? {
      status: null,
      stdout: new Uint8Array(),
      stderr: "git is gone",
    };
  return {
    env,
    run,
    succeeds: async (...args) => (await run(args)).status === 0,
    async ask(args, extras) {
      const { status, stdout, stderr } = await run(["--no-optional-locks", "--literal-pathspecs", ...args], extras);
      if (status === 0) return decodeLossless(stdout);
      throw new TrailnoteError(
        "git-failed",
        `git ${args[args[0] === "-c" ? 2 : 0]} failed: ${stderr.trim()}`,
        MEND_GIT,
      );
    },
  };
}

export const dated = ({ timestamp, zone }: Stamp): NodeJS.ProcessEnv => ({
  GIT_AUTHOR_DATE: `@${timestamp} ${zone}`,
  GIT_COMMITTER_DATE: `@${timestamp} ${zone}`,
});
