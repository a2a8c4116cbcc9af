import type { Commit, Plugin } from "@trailnote/core";
import { mergeFacts } from "../classify/merge-facts.js";
import type { ReadMessage } from "../commit-record.js";
import type { SectionSetting } from "../options.js";
import { registerPlugins } from "../plugins/registry.js";
import { readMessage } from "../read/read-message.js";
import { releasesMadeBy, type TagLookup } from "../read/release-commits.js";
import { choicesIn, type Finding, findingsOf } from "./findings.js";
import { withKeysCorrected, withTitleSeparated, withTrailersRegrouped } from "./fix.js";

export interface CheckOptions {
  readonly plugins: readonly Plugin[];
  readonly sections?: readonly SectionSetting[];
  readonly releaseSubject?: string;
  /** The keys that every commit must have. `A|B` means that either key will do. */
  readonly requiredTrailers?: readonly string[];
}

export interface Checker {
  /** Checks a commit, or a message that is not committed yet. */
  check(commit: Commit | string): Finding[];
  /**
   * Returns the message with its fixable problems fixed, except where a fix would change its meaning. The message must
   * have `\n` line endings.
   */
  fix(message: string): string;
}

const NOBODY = { name: "", email: "", timestamp: 0, zone: "" };
/** A message is checked before its commit exists, so no tag can point to it. */
const NO_TAGS: TagLookup = { commitOf: () => undefined, isOwnSpelling: () => true, isMarked: () => false };

export function createChecker(options: CheckOptions): Checker {
  const { sections, releaseSubject, requiredTrailers = [] } = options;
  const plugins = registerPlugins({ plugins: options.plugins, sections });
  const read = (commit: Commit | string): ReadMessage =>
    readMessage(
      typeof commit === "string" ? { id: "", parents: [], author: NOBODY, committer: NOBODY, message: commit } : commit,
      plugins,
    );
  // Use the original message rather than the cleaned one, so that nothing else in it changes.
  const applyFix = (message: string, fix: typeof withKeysCorrected): string =>
    fix({ ...read(message).commit, message }, plugins, requiredTrailers.flatMap(choicesIn));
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
      const corrected = [withKeysCorrected, withTitleSeparated].reduce(applyFix, written);
      const moved = applyFix(corrected, withTrailersRegrouped);
      // A single trailer block cannot express everything that several can, such as a different section for each note.
      return meaningOf(moved) === meaningOf(corrected) ? moved : corrected;
    },
  };
}
