import type { Commit, Plugin } from "@trailnote/core";
import { mergeFacts } from "../classify/merge-facts.js";
import type { ReadMessage } from "../commit-record.js";
import type { SectionSetting } from "../options.js";
import { registerPlugins } from "../plugins/registry.js";
import { readMessage } from "../read/read-message.js";
import { releasesMadeBy, type TagLookup } from "../read/release-commits.js";
import { choicesIn, type Finding, findingsOf } from "./findings.js";
import { regrouped, respelt, retitled } from "./fix.js";

export interface CheckOptions {
  readonly plugins: readonly Plugin[];
  readonly sections?: readonly SectionSetting[];
  readonly releaseSubject?: string;
  /** Keys that every commit must have. `A|B` is either. */
  readonly requiredTrailers?: readonly string[];
}

export interface Checker {
  /** Checks a commit, or a message that is not committed yet. */
  check(commit: Commit | string): Finding[];
  /** The message with its fixable findings mended, unless that would change what it means. It must have `\n` line ends. */
  fix(message: string): string;
}

const NOBODY = { name: "", email: "", timestamp: 0, zone: "" };
/** A message is checked before its commit is made, and so before its tag. */
const NO_TAGS: TagLookup = { commitOf: () => undefined, isOwnSpelling: () => true, isMarked: () => false };

export function createChecker(options: CheckOptions): Checker {
  const { sections, releaseSubject, requiredTrailers = [] } = options;
  const plugins = registerPlugins({ plugins: options.plugins, sections });
  const read = (commit: Commit | string): ReadMessage =>
    readMessage(
      typeof commit === "string" ? { id: "", parents: [], author: NOBODY, committer: NOBODY, message: commit } : commit,
      plugins,
    );
  // The message as given, not as cleaned for reading, so that nothing else in it changes.
  const mended = (message: string, mend: typeof respelt): string =>
    mend({ ...read(message).commit, message }, plugins, requiredTrailers.flatMap(choicesIn));
  const meaningOf = (message: string): string => {
    const { entries, bump } = mergeFacts(read(message), plugins);
    return JSON.stringify([bump, entries.map(({ section, details }) => [section, details])]);
  };
  return {
    check(commit) {
      const parsed = read(commit);
      const isRelease = releasesMadeBy(parsed, NO_TAGS, releaseSubject).length > 0;
      return findingsOf(parsed, plugins, { requiredTrailers, isRelease });
    },
    fix(written) {
      const meant = [respelt, retitled].reduce(mended, written);
      const moved = mended(meant, regrouped);
      // One block cannot say all that several can, such as a section for each note.
      return meaningOf(moved) === meaningOf(meant) ? moved : meant;
    },
  };
}
