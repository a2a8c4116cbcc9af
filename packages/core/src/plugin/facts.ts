import type { Identity, Signature } from "../commit.js";
import type { Bump } from "../plan.js";

/** A trailer as plugins receive it: joined into one line, with corrections applied. */
export interface PluginTrailer {
  /** The key as the plugin declared it. An undeclared key is spelled as in the message. */
  readonly key: string;
  readonly value: string;
  /** The text in parentheses after the key, such as `bug fix` in `Release note (bug fix): …`. */
  readonly qualifier: string | null;
  /**
   * The value with its line breaks, if it has a list or a code block. Trailnote keeps those blocks wherever a plugin
   * returns `value` unchanged as `note`, `extra` or `breaking`.
   */
  readonly markdown?: string;
}

export interface PluginCommit {
  readonly id: string;
  readonly parents: readonly string[];
  readonly author: Signature;
  readonly committer: Signature;
  /** The subject on one line. For a forge's `Merge …` commit, this is the title of the pull request. */
  readonly subject: string;
  readonly message: string;
  readonly trailers: readonly PluginTrailer[];
}

/** If `url` is omitted, Trailnote links `#12`, `owner/repo#12`, `!12`, commit ids and the configured patterns. */
export interface ReferenceFact {
  readonly text: string;
  readonly url?: string | null | undefined;
  /** Links a `#12` as a pull request, and not as an issue. */
  readonly isRequest?: boolean | undefined;
}

export interface CreditFact extends Identity {
  /** The id of a role that some plugin declares, or `author`. */
  readonly role: string;
}

/**
 * What a plugin learned from a trailer or a commit. docs/plugins.md explains how facts from several plugins are merged.
 */
export interface Facts {
  /** Inline markdown that replaces the subject as the entry's text. If `section` is also set, the entry goes there. */
  readonly note?: string;
  /**
   * Plain text that replaces the subject as the entry's text, unless the commit has a note. With the strength `label`, it
   * yields to a rule, and the commits of one pull request that have the same text share one entry.
   */
  readonly text?: string;
  /** Inline markdown for an additional entry in `section`. The commit keeps its own entry too. */
  readonly extra?: string;
  /** Further changes that the commit describes, from the `read` hook. Each gets an entry, and its section's bump. */
  readonly changes?: readonly {
    readonly text: string;
    readonly section: string;
    readonly scope?: string | undefined;
  }[];
  readonly section?: string;
  /**
   * The priority of `section`. The values are listed from strongest to weakest, and the default is `stated`. With
   * `rule` and `label`, stronger facts also override `hide` and `bump`.
   */
  readonly strength?: "stated" | "rule" | "label" | "subject" | "implied" | "fallback";
  /** `true` hides the commit's entries. `"subject"` hides the commit unless a trailer gives it a note or a section. */
  readonly hide?: boolean | "subject";
  /**
   * Marks the commit as a breaking change. A string is shown under the entry. In a correction, `false` removes the
   * mark.
   */
  readonly breaking?: boolean | string;
  /** Replaces the bump that the commit's sections imply. */
  readonly bump?: Bump;
  /** Forces the next version. */
  readonly version?: string;
  readonly scope?: string;
  /** The number of characters at each end of the subject that are markup and should be left out of the entry. */
  readonly trim?: { readonly start?: number; readonly end?: number };
  readonly references?: readonly ReferenceFact[];
  readonly credits?: readonly CreditFact[];
  /** What is wrong with the value. `check` reports it. */
  readonly problem?: string;
}
