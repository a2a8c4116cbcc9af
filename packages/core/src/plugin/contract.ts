import type { Root } from "mdast";
import type { Bump, Plan } from "../plan.js";
import type { Ecosystem } from "./ecosystem.js";
import type { Facts, PluginCommit, PluginTrailer } from "./facts.js";
import type { Forge } from "./forge.js";
import type { Hooks } from "./hooks.js";
import type { SchemeDeclaration } from "./schemes.js";
import type { Source } from "./sources.js";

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
  /** The key is a common word, so it counts only where git sees it, and `check` does not look for it elsewhere. */
  readonly strict?: boolean;
  /** Keys that `check` takes for this one, though they are not spelt much like it. */
  readonly misspellings?: readonly string[];
  /** Keys in real use that are spelt much like this one, and that `check` must not correct. */
  readonly lookalikes?: readonly string[];
  /** The value may be a section's id. `check --fix` writes a section here that a qualifier named. */
  readonly takesSection?: boolean;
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
  /** They are in JSON and in `contributors`, and on the page only where the `credits` setting asks. */
  readonly quiet?: boolean;
}

/** The release whose tree a `transform` hook is given. */
export interface TransformContext {
  readonly package: string | null;
  readonly version: string | null;
  readonly tag: string | null;
  readonly released: boolean;
}

export interface Plugin extends Hooks {
  readonly name: string;
  /** With 1, only `keys`, `sections`, `roles`, `read` and `transform` are used. */
  readonly contract: 1 | 2;
  /** Trailer keys, which match whole and in any letter case. */
  readonly keys?: Readonly<Record<string, KeyDeclaration>>;
  readonly sections?: readonly SectionDeclaration[];
  /** The ids of sections that its options name, by the option's name. One that does not exist is refused at once. */
  readonly namedSections?: Readonly<Record<string, string>>;
  readonly roles?: readonly RoleDeclaration[];
  /** Called once for every commit. */
  read?(commit: PluginCommit): Facts | undefined;
  /** Called for each commit that a squash lists as `* subject`. A section here gives that commit its own entry. */
  readPart?(subject: string, squash: PluginCommit): Facts | undefined;
  /** Changes one release's markdown tree in place, or returns another. */
  transform?(tree: Root, release: TransformContext): Root | undefined;

  /** By the name that `--forge` and `links.forge` take. */
  readonly forges?: Readonly<Record<string, Forge>>;
  /** By the name that the `ecosystems` setting takes. */
  readonly ecosystems?: Readonly<Record<string, Ecosystem>>;
  /** More values for `--format`. */
  readonly formats?: Readonly<Record<string, (plan: Plan) => string>>;
  /** More values for `versionScheme`. */
  readonly schemes?: Readonly<Record<string, SchemeDeclaration>>;
  /** More values for the `sources` setting. */
  readonly sources?: Readonly<Record<string, Source>>;
}

export type PluginFactory<Options = void> = (options?: Options) => Plugin;

/** Types a plugin factory, and gives it `{}` where the user gives no options. */
export function definePlugin<Options extends object = Record<never, never>>(
  factory: (options: Partial<Options>) => Plugin,
): PluginFactory<Partial<Options>> {
  return (options) => factory(options ?? {});
}
