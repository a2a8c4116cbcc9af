// Commander cannot parse git's command lines, in which an optional value must follow `=`, `-3` is a flag, and flags
// such as `--where` and `--not` affect the arguments after them. Commander is still used to find the command and to
// print its help.

import { TrailnoteError } from "@trailnote/core";
import type { Terminal } from "./terminal.js";

/**
 * Maps each flag's spelling, such as `-n, --max-count=<n>` or `--[no-]notes[=<ref>]`, to its help text. Empty help text
 * hides the flag.
 */
export type FlagTable = Readonly<Record<string, string>>;

export interface GitFlag {
  /** The flag's first long name, or its letter if it has no long name. Empty for an argument that is not a flag. */
  readonly name: string;
  /** The name to show in messages, such as `--max-count`. */
  readonly typed: string;
  readonly value: string | undefined;
  /** False for a `--no-` form. */
  readonly isOn: boolean;
}

export interface GitArguments {
  readonly cwd: string;
  readonly backend: "auto" | "embedded" | "git";
  readonly terminal: Terminal;
  /** The flags and other arguments, in command-line order. */
  readonly flags: readonly GitFlag[];
  /** The arguments after `--`, or null if there is no `--`. */
  readonly rest: readonly string[] | null;
}

interface Spelling extends Omit<GitFlag, "value"> {
  readonly takes: "nothing" | "value" | "optional" | "next";
}

const TAKES = { "=": "value", "[=": "optional", "[": "optional", " [": "next" } as const;

/** Returns whether the last use of a flag turned it on, or undefined if the flag was not given. */
export function isOn(flags: readonly GitFlag[], name: string): boolean | undefined {
  return flags.findLast((flag) => flag.name === name)?.isOn;
}

/** Returns each use of a flag after its last `--no-` form. */
export function uses(flags: readonly GitFlag[], name: string): GitFlag[] {
  const named = flags.filter((flag) => flag.name === name);
  return named.slice(named.findLastIndex((flag) => !flag.isOn) + 1);
}

export function valuesOf(flags: readonly GitFlag[], name: string): string[] {
  return uses(flags, name).flatMap(({ value }) => value ?? []);
}

export function badValue({ typed, value }: Pick<GitFlag, "typed" | "value">, wanted: string): TrailnoteError {
  return new TrailnoteError("bad-usage", `${typed} cannot be "${value}"`, `Give ${wanted}.`);
}

export function integerOf(flag: GitFlag): number {
  if (!/^[-+]?\d+$/.test(flag.value ?? "")) throw badValue(flag, "a whole number");
  return Number(flag.value);
}

function spellingsOf(table: FlagTable): Map<string, Spelling> {
  const spellings = new Map<string, Spelling>();
  for (const entry of Object.keys(table)) {
    const [, names = "", opening] = /^(.*?)(?:(=|\[=| \[|\[)<.*)?$/.exec(entry) ?? [];
    const takes = opening ? TAKES[opening as keyof typeof TAKES] : "nothing";
    const forms = names.split(", ");
    const name = (forms.find((form) => form.startsWith("--")) ?? names).replace(/^--?(\[no-\])?/, "");
    for (const form of forms) {
      const [typed, negated] = [form.replace("[no-]", ""), form.replace("[no-]", "no-")];
      spellings.set(negated, { name, typed: negated, isOn: false, takes: "nothing" });
      spellings.set(typed, { name, typed, isOn: true, takes });
    }
  }
  return spellings;
}

export function readFlags(
  words: readonly string[],
  table: FlagTable,
  command: string,
  abbreviations: boolean,
): GitFlag[] {
  const spellings = spellingsOf(table);
  const usageError = (cause: string) => new TrailnoteError("bad-usage", cause, `See trailnote ${command} --help.`);
  const lookUp = (typed: string): Spelling => {
    const exact = spellings.get(typed);
    if (exact) return exact;
    const longer = abbreviations ? [...spellings.values()].filter((known) => known.typed.startsWith(typed)) : [];
    if (longer.length > 1)
      throw usageError(`${typed} is ambiguous: it could be ${longer.map((known) => known.typed).join(" or ")}`);
    if (!longer[0]) throw usageError(`${command} does not support ${typed}`);
    return longer[0];
  };

  const operand = (word: string): GitFlag => ({ name: "", typed: word, value: word, isOn: true });
  const flags: GitFlag[] = [];
  const pending = words.toReversed();
  for (let word = pending.pop(); word !== undefined; word = pending.pop()) {
    if (word === "--end-of-options") return [...flags, ...pending.reverse().map(operand)];
    if (!/^-./.test(word)) {
      flags.push(operand(word));
      continue;
    }
    const isCount = /^-\d/.test(word) && spellings.has("--max-count");
    const parts = isCount ? ["", "-n", word.slice(1)] : /^(--[^=]*|-.)(?:(?:(?<=^-.)|=)(.+)?)?$/s.exec(word);
    const { takes, ...flag } = lookUp(parts?.[1] ?? word);
    let value = parts?.[2] ?? (/^--.*=$/s.test(word) ? "" : undefined);
    if (takes === "nothing" && value !== undefined) {
      if (word.startsWith("--")) throw usageError(`${flag.typed} takes no value`);
      pending.push(`-${value}`);
      value = undefined;
    }
    if (takes === "value" || takes === "next") value ??= pending.pop();
    if (takes === "value" && value === undefined) throw usageError(`${flag.typed} needs a value`);
    flags.push({ ...flag, value });
  }
  return flags;
}
