import type { Identity, Signature } from "../commit.js";
import type { Bump } from "../plan.js";

/** A trailer as releases read it: unfolded, with corrections applied. */
export interface PluginTrailer {
  /** Spelt as the plugin declared it; an undeclared key is spelt as written. */
  readonly key: string;
  readonly value: string;
  /** What stood in parentheses after the key: `bug fix` in `Release note (bug fix): …`. */
  readonly qualifier: string | null;
}

export interface PluginCommit {
  readonly id: string;
  readonly parents: readonly string[];
  readonly author: Signature;
  readonly committer: Signature;
  /** The title on one line. For a forge's `Merge …` line, the title of the request. */
  readonly subject: string;
  readonly message: string;
  readonly trailers: readonly PluginTrailer[];
}

/** With no `url`, the engine links `#12`, `owner/repo#12`, `!12`, commit ids and configured patterns. */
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

/** What a trailer or a commit means. How several of these merge is in docs/plugins.md. */
export interface Facts {
  /** An entry's text in place of the subject, as inline markdown. With `section`, it goes there. */
  readonly note?: string;
  /** An entry's text in place of the subject where no note gives one. Like a subject, it is literal. */
  readonly text?: string;
  /** An entry in `section` beside the commit's own, as inline markdown. */
  readonly extra?: string;
  readonly section?: string;
  /**
   * How firmly `section` is claimed, strongest first. The default is `stated`. With `rule` and `label`, `hide` and
   * `bump` also yield to what is stronger.
   */
  readonly strength?: "stated" | "rule" | "label" | "subject" | "implied" | "fallback";
  /** `true` hides the commit's entries; `"subject"` hides it unless a trailer gives a note or a section. */
  readonly hide?: boolean | "subject";
  /** Makes the commit a breaking change. A string is shown under the entry. In a correction, `false` takes it back. */
  readonly breaking?: boolean | string;
  /** Replaces the bump that the commit's sections imply. */
  readonly bump?: Bump;
  /** Forces the next version. */
  readonly version?: string;
  readonly scope?: string;
  /** How many characters at each end of the subject are markup, to be left out of the entry. */
  readonly trim?: { readonly start?: number; readonly end?: number };
  readonly references?: readonly ReferenceFact[];
  readonly credits?: readonly CreditFact[];
  /** What is wrong with the value. `check` reports it. */
  readonly problem?: string;
}
