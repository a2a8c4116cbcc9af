import { PRESET_OPTION } from "@trailnote/built-ins/internal";
import type { FlagTable, GitArguments } from "@trailnote/git-compat";
import type { SelectionFlags } from "@trailnote/project";
import {
  COMMIT_OPTIONS,
  FORGE_OPTIONS,
  type Option,
  type Options,
  type OptionValue,
  type OptionValues,
  REPOSITORY_OPTIONS,
} from "@trailnote/project/internal";
import type { CommonFlags } from "../terminal/flags.js";

interface Described {
  readonly name: string;
  /** A short sentence for the list of commands. */
  readonly summary: string;
  readonly description: string;
  /** Whole command lines, for the end of the help. */
  readonly examples?: readonly string[];
  /** More text for the end of the help. */
  readonly footer?: string;
}

export interface Argument {
  /** Such as `[tag]`. With `...` before the closing bracket, the command takes several. */
  readonly placeholder: string;
  readonly description: string;
  /** Values for the shell to offer. */
  readonly suggestions?: readonly string[];
}

type Defaults<Own extends Options> = {
  readonly [Name in keyof Own as Own[Name] extends { default: string } ? Name : never]: OptionValue<Own[Name]>;
};

/** What a command's `run` gets. `revision` is the first argument and `paths` holds the words after `--`. */
export type Flags<Own extends Options> = CommonFlags & SelectionFlags & OptionValues<Own> & Defaults<Own>;

export interface OwnCommand<Own extends Options = Options> extends Described {
  readonly argument?: Argument;
  readonly options?: Own;
  /** The command also takes `SELECTION_GROUPS`, and paths after `--`. */
  readonly selectsCommits?: true;
  /** Loads the command's code with `import()`, so that no other command pays for it. `args` has every argument. */
  run(flags: Flags<Own>, args: readonly string[]): Promise<void>;
}

/** A command that reads its flags the way git does. */
export interface GitCommand extends Described {
  readonly usage: string;
  readonly gitFlags: FlagTable;
  /** Whether a long flag can be shortened to any unambiguous prefix. */
  readonly abbreviations: boolean;
  run(args: GitArguments): Promise<void>;
}

export type CommandDeclaration = OwnCommand | GitCommand;

/** Infers the type of `run`'s flags from `options`. */
export const defineCommand = <const Own extends Options = Record<never, never>>(command: OwnCommand<Own>): OwnCommand =>
  command as OwnCommand;

/** The flag for an option, and its `--no-` form if it has one. */
export function flagNames(key: string, option: Option): { flag: string; negation: string | null } {
  const flag = option.flag ?? `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const isNegatable = option.negatable || (option.type === "boolean" && option.isSetting);
  return { flag, negation: isNegatable ? flag.replace("--", "--no-") : null };
}

export const HELP = { flag: "Show this help.", command: "Show a command's flags and examples." };
export const VERSION = "Print Trailnote's version.";

/** Every command takes these, before or after its name. */
export const GLOBAL_OPTIONS = {
  C: { type: "list", flag: "-C", placeholder: "<dir>", description: "Run as if started in this folder." },
  config: { type: "string", placeholder: "<file>", description: "Read this configuration file." },
  ...REPOSITORY_OPTIONS,
} as const satisfies Options;

/** The options of every command that selects commits, by their heading in the help. */
export const SELECTION_GROUPS: Readonly<Record<string, Options>> = {
  "Choosing commits": { ...COMMIT_OPTIONS, preset: PRESET_OPTION },
  "Using the forge": FORGE_OPTIONS,
};

/** `--format` for the commands that print release notes. */
export const NOTES_FORMAT = {
  type: "string",
  placeholder: "<name>",
  suggestions: ["markdown", "json", "html", "atom"],
  description: "The output format: markdown (the default), json, html, atom, or one that a plugin adds.",
} as const;

/** `--format` for the commands that print a report. */
export const REPORT_FORMAT = {
  type: "string",
  placeholder: "<name>",
  choices: ["text", "json"],
  default: "text",
  description: "The output format.",
} as const;
