import { decodeLossless, TrailnoteError } from "@trailnote/core";
import type { Surroundings } from "../repository/locate-repository.js";
import { type GitResult, runGit } from "./run-git.js";

/**
 * Returns the environment for git commands that read the repository. Git must find the repository itself, because
 * naming it would skip the `safe.directory` check. Replace refs are turned off because `ObjectReader` applies them for
 * all backends.
 */
export function forReading({ cwd, env = process.env }: Surroundings): Surroundings {
  return { cwd, env: { ...env, GIT_NO_REPLACE_OBJECTS: "1", GIT_FLUSH: undefined, LC_ALL: "C" } };
}

/** Reduces git's standard error to one line that contains its errors, without its hints. */
export function errorSummary(stderr: string): string {
  const errors = stderr.replace(/:\n\s+/g, ": ").match(/(?<=^(?:fatal|error): ).+/gm);
  return errors?.slice(-3).join("; ") ?? (stderr.trim().split("\n").at(-1) || "it stopped without a reason");
}

export function noGit(reason: string): TrailnoteError {
  return new TrailnoteError("no-git", `${reason}, and there is no git executable`, "Install git, or add it to PATH.");
}

export function gitFailed(command: string, { stderr }: GitResult): TrailnoteError {
  const remedy = /safe\.directory/.test(stderr)
    ? "If you trust this repository, add it to safe.directory in git's global configuration."
    : "Check that `git log` works here. A repository in a new format needs a newer git.";
  return new TrailnoteError("git-failed", `git ${command} failed: ${errorSummary(stderr)}`, remedy);
}

/** Runs git and returns its output. Returns null for exit status 1, which git uses to mean "not found". */
export async function gitOutput(args: readonly string[], surroundings: Surroundings): Promise<string | null> {
  const result = await runGit(args, surroundings);
  if (!result) throw noGit("This repository is read through git");
  if (result.status === 1) return null;
  if (result.status !== 0) throw gitFailed(args[0] ?? "", result);
  return decodeLossless(result.stdout).replace(/\n$/, "");
}
