import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { GitRunner } from "../writers/git-runner.js";

type Ask = (args: string[], input?: string) => Promise<string>;

/** Runs git with a new, empty index in a temporary folder, which is deleted afterwards. */
export async function withScratchIndex<Result>(
  git: GitRunner,
  work: (ask: Ask, folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trailnote-"));
  const env = { GIT_INDEX_FILE: path.join(folder, "index") };
  try {
    // With a split index, git would write the other half into the repository.
    return await work((args, input) => git.ask(["-c", "core.splitIndex=false", ...args], { env, input }), folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
