import { decodeLossless, TrailnoteError } from "@trailnote/core";
import type { Surroundings } from "../repository/locate-repository.js";
import { type GitResult, runGit } from "./run-git.js";

/**
 * Git is left to find the repository for itself, since naming it would skip the check of `safe.directory`.
 * Replacements are applied above the backends.
 */
export function forReading({ cwd, env = process.env }: Surroundings): Surroundings {
  return { cwd, env: { ...env, GIT_NO_REPLACE_OBJECTS: "1", GIT_FLUSH: undefined, LC_ALL: "C" } };
}

/** Git's errors on one line, without its advice. */
export function complaintOf(stderr: string): string {
  const errors = stderr.replace(/:\n\s+/g, ": ").match(/(?<=^(?:fatal|error): ).+/gm);
  return errors?.slice(-3).join("; ") ?? (stderr.trim().split("\n").at(-1) || "it stopped without a reason");
}

export function noGit(reason: string): TrailnoteError {
  return new TrailnoteError("no-git", `${reason}, and there is no git executable`, "Install git, or add it to PATH.");
}

export function gitFailed(command: string, { stderr }: GitResult): TrailnoteError {
  const remedy = /safe\.directory/.test(stderr)
    ? "If you trust this repository, add it to safe.directory in git's global configuration."
    : "Check that `git log` works here; a repository in a new format needs a newer git.";
  return new TrailnoteError("git-failed", `git ${command} failed: ${complaintOf(stderr)}`, remedy);
}

/** What a command prints. Status 1 is how git says "no such thing", and gives null. */
export async function gitOutput(args: readonly string[], surroundings: Surroundings): Promise<string | null> {
  const result = await runGit(args, surroundings);
  if (!result) throw noGit("This repository is read through git");
  if (result.status === 1) return null;
  if (result.status !== 0) throw gitFailed(args[0] ?? "", result);
  return decodeLossless(result.stdout).replace(/\n$/, "");
}
