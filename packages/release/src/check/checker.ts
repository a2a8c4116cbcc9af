import type { Commit, Plugin } from "@trailnote/core";
import { type Reading, readMessage } from "../reading/read-message.js";
import { vocabularyOf } from "../reading/vocabulary.js";
import { choicesIn, type Finding, findingsOf } from "./findings.js";
import { regrouped, respelt } from "./fix.js";

export interface CheckOptions {
  readonly plugins: readonly Plugin[];
  /** Keys that every commit must have. `A|B` is either. */
  readonly requiredTrailers?: readonly string[];
}

export interface Checker {
  /** Checks a commit, or a message that is not committed yet. */
  check(commit: Commit | string): Finding[];
  /** The message with each fixable finding mended. It must have `\n` line ends. */
  fix(message: string): string;
}

const NOBODY = { name: "", email: "", timestamp: 0, zone: "" };

export function createChecker({ plugins, requiredTrailers = [] }: CheckOptions): Checker {
  const vocabulary = vocabularyOf(plugins);
  const read = (commit: Commit | string): Reading =>
    readMessage(
      typeof commit === "string" ? { id: "", parents: [], author: NOBODY, committer: NOBODY, message: commit } : commit,
      vocabulary,
      false,
    );
  return {
    check: (commit) => findingsOf(read(commit), vocabulary, requiredTrailers),
    // The message as given, not as cleaned for reading, so that nothing else in it changes.
    fix: (written) =>
      [respelt, regrouped].reduce(
        (message, mend) => mend({ ...read(message).commit, message }, vocabulary, requiredTrailers.flatMap(choicesIn)),
        written,
      ),
  };
}
