import type { Facts, PluginCommit } from "./facts.js";

/** A commit whose entry would otherwise be listed under Other changes. */
export interface UnsortedCommit extends PluginCommit {
  /** The entry's current text: the subject without its markup, or the text that a rule produced. */
  readonly text: string;
  readonly scope: string | null;
  /** Whether the author is a bot. */
  readonly isBot: boolean;
  /**
   * Lists the files that differ from the first parent. This reads git trees, so call it only if the subject is not
   * enough.
   */
  paths(): Promise<readonly string[]>;
  /**
   * Returns the merge commit that brought this commit into the release's branch, if any. The merge's `subject` is the
   * title of its pull request.
   */
  merge(): PluginCommit | undefined;
}

/**
 * The section that a commit probably belongs in. A guess never changes the version. `trim` applies to the commit's
 * `text`.
 */
export interface Guess extends Pick<Facts, "scope" | "trim"> {
  readonly section: string;
  /** The reason for the guess, in a few words. `explain` prints it. */
  readonly evidence: string;
}

/** Describes how an entry is combined with other entries in its section. */
export interface Fold {
  /** Entries with the same key become one entry, which has all their commits and references. */
  readonly key: string;
  /** Returns the text of the combined entry. It is called on the newest entry, and receives the oldest entry's text. */
  text(oldest: string): string;
}
