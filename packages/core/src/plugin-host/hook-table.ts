import type { Plugin } from "../plugin/contract.js";
import type { PluginCommit } from "../plugin/facts.js";
import {
  checkCollected,
  checkFacts,
  checkFiles,
  checkFold,
  checkGuess,
  checkPublished,
  checkVerdict,
  type KnownNames,
} from "./check-results.js";

/** The fields of a plugin that are functions. */
export type HookName = {
  [Field in keyof Plugin]-?: NonNullable<Plugin[Field]> extends (...args: never[]) => unknown ? Field : never;
}[keyof Plugin];

export type HookArguments<Name extends HookName> = Parameters<NonNullable<Plugin[Name]>>;
export type HookResult<Name extends HookName> = NonNullable<Awaited<ReturnType<NonNullable<Plugin[Name]>>>>;

export interface HookDeclaration<Name extends HookName> {
  /** The lowest plugin contract that has this hook. */
  readonly contract: 1 | 2;
  /**
   * The one rule for order. Hooks that shape the `notes` run in the order of the plugins' names, so that the notes do
   * not depend on how the configuration lists them. Hooks that take part in a `release` run in the configuration's order,
   * and each gets its own copy of the release, so that none can change what is released.
   */
  readonly shapes: "notes" | "release";
  /** `all` keeps every result, `first` stops at the first one, and `chain` gives each result to the next plugin. */
  readonly merge: "all" | "first" | "chain";
  readonly check?: (result: HookResult<Name>, known: KnownNames) => void;
  /** Completes the sentence "plugin x failed …". The default is "in <hook>". */
  readonly where?: (...args: HookArguments<Name>) => string;
}

export const onCommit = ({ id }: PluginCommit): string => (id === "" ? "on this message" : `on commit ${id}`);

export const onNotesFor = ({ tag }: { readonly tag: string | null }): string =>
  `on the notes for ${tag ?? "unreleased work"}`;

/** Every hook, in the order of a run. */
export const HOOKS: { readonly [Name in HookName]: HookDeclaration<Name> } = {
  collect: { contract: 2, shapes: "notes", merge: "all", check: checkCollected },
  read: { contract: 1, shapes: "notes", merge: "all", check: checkFacts, where: onCommit },
  readPart: { contract: 2, shapes: "notes", merge: "all", check: checkFacts, where: (_, squash) => onCommit(squash) },
  guess: {
    contract: 2,
    shapes: "notes",
    merge: "first",
    check: checkGuess,
    where: (one) => `in guess, ${onCommit(one)}`,
  },
  fold: { contract: 2, shapes: "notes", merge: "first", check: checkFold },
  verify: { contract: 2, shapes: "release", merge: "all", check: checkVerdict },
  // The renderer checks the tree, because only the renderer knows which nodes it can write.
  transform: { contract: 1, shapes: "notes", merge: "chain", where: (_, release) => onNotesFor(release) },
  prepare: { contract: 2, shapes: "release", merge: "all", check: checkFiles },
  verifyPublish: { contract: 2, shapes: "release", merge: "all", check: checkVerdict },
  publish: {
    contract: 2,
    shapes: "release",
    merge: "all",
    check: checkPublished,
    where: ({ tag, version }) => `to publish ${tag ?? version}`,
  },
};

/** The fields of contract 2 that offer things by name, with the type of each thing. */
export const CATALOGS = {
  formats: "function",
  sources: "function",
  schemes: "object",
  ecosystems: "object",
  forges: "object",
} as const;

export type CatalogName = keyof typeof CATALOGS;
