import type { Identity } from "../commit.js";
import type { Mailmap } from "../mailmap.js";
import type { Clock } from "./dates.js";

/** A name that points at a commit. */
export interface Decoration {
  readonly kind: "HEAD" | "branch" | "remoteBranch" | "tag" | "stash" | "grafted" | "other";
  /** As it is to be shown, short or in full. */
  readonly name: string;
  /** For `HEAD`: the branch that it is on, which is then not listed again. */
  readonly branch?: string;
}

/** What one `%(describe)` asks for. */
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
  /** In full: `refs/notes/commits`. */
  readonly ref: string;
  readonly text: string;
}

/** What a format shows that is not in the commit itself. Whatever is left out expands to nothing. */
export interface FormatContext extends Clock {
  /** The default takes seven characters. */
  readonly abbreviate?: ((id: string) => string) | undefined;
  readonly mailmap?: Mailmap | undefined;
  readonly decorations?: readonly Decoration[] | undefined;
  readonly notes?: readonly Note[] | undefined;
  /** An answer for each of the format's `describes`. */
  readonly descriptions?: ReadonlyMap<DescribeOptions, string> | undefined;
  /** Without it, `%G?` is `E` for a signed commit. */
  readonly verification?: Verification | undefined;
  readonly reflog?: ReflogPosition | undefined;
  /** `%S` */
  readonly source?: string | undefined;
  /** `%m`; the default is `>`. */
  readonly mark?: string | undefined;
  /** The text of each of the caller's own placeholders, by name. */
  readonly values?: Readonly<Record<string, string>> | undefined;
  /**
   * Every expansion passes through this, and the format's own text does not. `placeholder` is spelt without
   * modifiers or options: `%s`, `%(trailers)`. Padding, truncation and modifiers go by the text before it.
   */
  readonly escape?: ((text: string, placeholder: string) => string) | undefined;
}

/** Something in the context that costs work to supply. The `short…` facts say which ids `abbreviate` will get. */
export type FormatFact =
  "shortId" | "shortTree" | "shortParents" | "mailmap" | "decorations" | "notes" | "verification";

export function abbreviated(id: string, context: FormatContext): string {
  return context.abbreviate ? context.abbreviate(id) : id.slice(0, 7);
}

export function mapped(person: Identity, context: FormatContext): Identity {
  return context.mailmap ? context.mailmap(person) : person;
}
