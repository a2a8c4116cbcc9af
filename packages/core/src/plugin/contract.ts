import type { Root } from "mdast";
import type { Identity, Signature } from "../commit.js";

export type Bump = "major" | "minor" | "patch" | "none";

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
}

export interface CreditFact extends Identity {
  /** The id of a role that some plugin declares, or `author`. */
  readonly role: string;
}

/** What a trailer or a commit means. How several of these merge is in docs/plugins.md. */
export interface Facts {
  /** An entry's text in place of the subject, as inline markdown. With `section`, it goes there. */
  readonly note?: string;
  /** An entry in `section` beside the commit's own, as inline markdown. */
  readonly extra?: string;
  readonly section?: string;
  /** How firmly `section` is claimed, strongest first. The default is `stated`. */
  readonly strength?: "stated" | "subject" | "implied" | "fallback";
  /** `true` hides the commit's entries; `"subject"` hides it unless a trailer gives a note or a section. */
  readonly hide?: boolean | "subject";
  /** Makes the commit a breaking change. A string is shown under the entry. */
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

export interface KeyDeclaration {
  /** `line`: the value ends with its line. `text`: free text, which may wrap without indentation. */
  readonly kind: "line" | "text";
  /** Other spellings. A correction under one of them replaces them all. */
  readonly aliases?: readonly string[];
  /** The colon may be left out before a value that passes this test, as in `Fixes #12`. */
  readonly colonless?: { test(value: string): boolean };
  /** Free text whose first line passes this test, such as `none`, is complete: no unindented line joins it. */
  readonly keyword?: { test(value: string): boolean };
  /** The key may carry a qualifier in parentheses. */
  readonly qualified?: boolean;
  /** Called for each trailer with this key. */
  read(trailer: PluginTrailer, commit: PluginCommit): Facts | undefined;
}

export interface SectionDeclaration {
  readonly id: string;
  readonly title: string;
  /** The bump that an entry here implies. The default is `none`. */
  readonly bump?: Bump;
  /** The id of the section that this one precedes. The default is `documentation`. */
  readonly before?: string;
}

export interface RoleDeclaration {
  readonly id: string;
  /** The heading under which these people are thanked. Roles with one title share it. */
  readonly title: string;
}

/** The release whose tree a `transform` hook is given. */
export interface TransformContext {
  readonly package: string | null;
  readonly version: string | null;
  readonly tag: string | null;
  readonly released: boolean;
}

export interface Plugin {
  readonly name: string;
  readonly contract: 1;
  /** Trailer keys, which match whole and in any letter case. */
  readonly keys?: Readonly<Record<string, KeyDeclaration>>;
  readonly sections?: readonly SectionDeclaration[];
  readonly roles?: readonly RoleDeclaration[];
  /** Called once for every commit. */
  read?(commit: PluginCommit): Facts | undefined;
  /** Changes one release's markdown tree in place, or returns another. */
  transform?(tree: Root, release: TransformContext): Root | undefined;
}

export type PluginFactory<Options = void> = (options?: Options) => Plugin;

/** Types a plugin factory, and gives it `{}` where the user gives no options. */
export function definePlugin<Options extends object = Record<never, never>>(
  factory: (options: Partial<Options>) => Plugin,
): PluginFactory<Partial<Options>> {
  return (options) => factory(options ?? {});
}
