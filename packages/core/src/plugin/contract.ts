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
  /** Other spellings of the key. A correction that uses any one spelling replaces the trailers of all spellings. */
  readonly aliases?: readonly string[];
  /** The colon may be left out before a value that passes this test, as in `Fixes #12`. */
  readonly colonless?: { test(value: string): boolean };
  /**
   * If the first line of a `text` value passes this test, as `none` might, the value is complete. An unindented line
   * below it is not treated as a continuation.
   */
  readonly keyword?: { test(value: string): boolean };
  /** The key may carry a qualifier in parentheses. */
  readonly qualified?: boolean;
  /**
   * Set this if the key is a common word. The key then counts only where git parses it as a trailer, and `check` does
   * not look for it elsewhere in the message.
   */
  readonly strict?: boolean;
  /** Keys that `check` should correct to this key, even though their spelling is not similar. */
  readonly misspellings?: readonly string[];
  /** Real keys whose spelling is similar to this one, and which `check` must not correct. */
  readonly lookalikes?: readonly string[];
  /** The value may be a section id. `check --fix` uses this key to write a section that was named by a qualifier. */
  readonly takesSection?: boolean;
  /** Called for each trailer with this key. */
  read(trailer: PluginTrailer, commit: PluginCommit): Facts | undefined;
}

export interface SectionDeclaration {
  readonly id: string;
  readonly title: string;
  /** The version bump that an entry in this section implies. The default is `none`. */
  readonly bump?: Bump;
  /** The id of the section that this one precedes. The default is `documentation`. */
  readonly before?: string;
}

export interface RoleDeclaration {
  readonly id: string;
  /** The heading under which people with this role are thanked. Roles with the same title share one list. */
  readonly title: string;
  /**
   * If true, people with this role appear in JSON and in `contributors`, but appear in the notes only if the `credits`
   * setting asks for them.
   */
  readonly quiet?: boolean;
}

/** Describes the release whose markdown tree is passed to a `transform` hook. */
export interface TransformContext {
  readonly package: string | null;
  readonly version: string | null;
  readonly tag: string | null;
  readonly released: boolean;
}

export interface Plugin extends Hooks {
  readonly name: string;
  /** The version of the plugin contract. Version 1 uses only `keys`, `sections`, `roles`, `read` and `transform`. */
  readonly contract: 1 | 2;
  /** The trailer keys that the plugin reads. A key must match in full, but case is ignored. */
  readonly keys?: Readonly<Record<string, KeyDeclaration>>;
  readonly sections?: readonly SectionDeclaration[];
  /**
   * The section ids that the plugin's options refer to, keyed by option name. An unknown id is reported when the plugin
   * loads.
   */
  readonly namedSections?: Readonly<Record<string, string>>;
  readonly roles?: readonly RoleDeclaration[];
  /** Called once for every commit. */
  read?(commit: PluginCommit): Facts | undefined;
  /**
   * Called for each commit that a squash commit lists as `* subject`. Returning a section gives that commit its own
   * entry.
   */
  readPart?(subject: string, squash: PluginCommit): Facts | undefined;
  /** Modifies one release's markdown tree in place, or returns a new tree. */
  transform?(tree: Root, release: TransformContext): Root | undefined;

  /** Forges, keyed by the name used in `--forge` and `links.forge`. */
  readonly forges?: Readonly<Record<string, Forge>>;
  /** Package ecosystems, keyed by the name used in the `ecosystems` setting. */
  readonly ecosystems?: Readonly<Record<string, Ecosystem>>;
  /** Output formats, keyed by the name used in `--format`. */
  readonly formats?: Readonly<Record<string, (plan: Plan) => string>>;
  /** Version schemes, keyed by the name used in `versionScheme`. */
  readonly schemes?: Readonly<Record<string, SchemeDeclaration>>;
  /** More values for the `sources` setting. */
  readonly sources?: Readonly<Record<string, Source>>;
}

export type PluginFactory<Options = void> = (options?: Options) => Plugin;

/** Adds types to a plugin factory, and passes it `{}` if the user gives no options. */
export function definePlugin<Options extends object = Record<never, never>>(
  factory: (options: Partial<Options>) => Plugin,
): PluginFactory<Partial<Options>> {
  return (options) => factory(options ?? {});
}
