import type { Identity } from "../commit.js";
import type { Mailmap } from "../mailmap.js";
import type { Clock } from "./dates.js";

/** A name that points at a commit. */
export interface Decoration {
  readonly kind: "HEAD" | "branch" | "remoteBranch" | "tag" | "stash" | "grafted" | "other";
  /** The name to display, either short or in full. */
  readonly name: string;
  /** For `HEAD`, the checked-out branch. That branch is not listed a second time. */
  readonly branch?: string;
}

/** The options of one `%(describe)` placeholder. */
export interface DescribeOptions {
  /** Whether lightweight tags count. */
  readonly tags: boolean;
  readonly abbrev: number | undefined;
  readonly match: readonly string[];
  readonly exclude: readonly string[];
}

/** The outcome of checking a commit's signature: `%G?`, `%GS`, `%GK`, `%GF`, `%GP`, `%GT` and `%GG`. */
export interface Verification {
  readonly status: string;
  readonly signer: string;
  readonly key: string;
  readonly fingerprint: string;
  readonly primaryFingerprint: string;
  readonly trust: string;
  readonly output: string;
}

/** The reflog entry by which a commit was reached. */
export interface ReflogPosition {
  /** `refs/heads/main@{2}` */
  readonly selector: string;
  /** `main@{2}` */
  readonly shortSelector: string;
  readonly identity: Identity;
  readonly message: string;
}

export interface Note {
  /** The full ref name, such as `refs/notes/commits`. */
  readonly ref: string;
  readonly text: string;
}

/** Information that a format can show but that is not stored in the commit. An omitted value expands to nothing. */
export interface FormatContext extends Clock {
  /** Shortens an id. By default, the first seven characters are kept. */
  readonly abbreviate?: ((id: string) => string) | undefined;
  readonly mailmap?: Mailmap | undefined;
  readonly decorations?: readonly Decoration[] | undefined;
  readonly notes?: readonly Note[] | undefined;
  /** The result for each item in the format's `describes`. */
  readonly descriptions?: ReadonlyMap<DescribeOptions, string> | undefined;
  /** The result of verifying the signature. If it is omitted, `%G?` is `E` for a signed commit. */
  readonly verification?: Verification | undefined;
  readonly reflog?: ReflogPosition | undefined;
  /** The value of `%S`: the revision from which the commit was reached. */
  readonly source?: string | undefined;
  /** The value of `%m`. The default is `>`. */
  readonly mark?: string | undefined;
  /** The text of each of the caller's own placeholders, by name. */
  readonly values?: Readonly<Record<string, string>> | undefined;
  /**
   * Escapes the text that each placeholder expands to. The format's literal text is not escaped. `placeholder` is the
   * name without modifiers or options, such as `%s` or `%(trailers)`. Padding, truncation and modifiers are based on
   * the unescaped text.
   */
  readonly escape?: ((text: string, placeholder: string) => string) | undefined;
}

/**
 * A part of the context that is expensive to provide. The `short…` values say which ids will be passed to `abbreviate`.
 */
export type FormatFact =
  "shortId" | "shortTree" | "shortParents" | "mailmap" | "decorations" | "notes" | "verification";

export function abbreviated(id: string, context: FormatContext): string {
  return context.abbreviate ? context.abbreviate(id) : id.slice(0, 7);
}

export function mapped(person: Identity, context: FormatContext): Identity {
  return context.mailmap ? context.mailmap(person) : person;
}
