import { TrailnoteError } from "../error.js";
import { asciiLowerCase } from "../text/ascii-case.js";
import { comparableKey, type TrailerSyntax } from "./grammar.js";

/** The values of `--where`, `--if-exists` and `--if-missing`. */
const PLACEMENT_VALUES = {
  where: ["end", "start", "after", "before"],
  ifExists: ["addIfDifferentNeighbor", "addIfDifferent", "add", "replace", "doNothing"],
  ifMissing: ["add", "doNothing"],
} as const;

/** Where and whether a trailer is added. Each default is the first of its `PLACEMENT_VALUES`. */
export type Placement = {
  readonly [Name in keyof typeof PLACEMENT_VALUES]?: (typeof PLACEMENT_VALUES)[Name][number] | undefined;
};

/** The `trailer.<name>.*` settings of one alias. */
export interface TrailerAlias extends Placement {
  readonly name: string;
  /** The key to write for this alias. It may end with a separator. Examples are `Signed-off-by` and `Bug #`. */
  readonly key?: string | undefined;
  /** A shell command that gets the value as its argument and prints the value to write. */
  readonly cmd?: string | undefined;
  /** Like `cmd`, but the value replaces `$ARG`. The command also runs once even if no `--trailer` names the alias. */
  readonly command?: string | undefined;
}

export interface TrailerSettings extends TrailerSyntax, Placement {
  readonly aliases?: readonly TrailerAlias[] | undefined;
}

/**
 * Reads the trailer settings from git's configuration. The entries must be in git's order, with section and key names
 * in lowercase.
 */
export function readTrailerSettings(
  entries: Iterable<{ readonly name: string; readonly value: string | null }>,
  warn: (message: string) => void = () => {},
): TrailerSettings {
  const general: Record<string, string | undefined> = {};
  const aliases = new Map<string, Record<string, string> & TrailerAlias>();
  for (const { name, value } of entries) {
    if (value === null) continue;
    if (name === "core.commentchar" || name === "core.commentstring") {
      general.comment = value === "" || asciiLowerCase(value) === "auto" ? undefined : value;
    }
    const [, alias, setting] = /^trailer\.(?:(.*)\.)?([^.]+)$/s.exec(name) ?? [];
    if (setting === undefined) continue;
    const placement = PLACEMENT_NAMES.find((known) => known.toLowerCase() === setting);
    const texts = alias === undefined ? ["separators"] : ["key", "cmd", "command"];
    if (!placement && !texts.includes(setting)) continue;
    let target = general;
    if (alias !== undefined) {
      const known = aliases.get(asciiLowerCase(alias)) ?? { name: alias };
      aliases.set(asciiLowerCase(alias), known);
      target = known;
    }
    const read = placement ? placementValue(placement, value) : value;
    if (read === undefined) warn(`unknown value "${value}" for ${name}`);
    else target[placement ?? setting] = read;
  }
  return { ...general, aliases: [...aliases.values()] };
}

const PLACEMENT_NAMES = ["where", "ifExists", "ifMissing"] as const;

/** Returns the placement value that matches the word, ignoring case. */
function placementValue<Name extends keyof Placement>(name: Name, word: string): Placement[Name] {
  return PLACEMENT_VALUES[name].find((value) => value.toLowerCase() === word.toLowerCase()) as Placement[Name];
}

/** Reads the value of `--where`, `--if-exists` or `--if-missing`. */
export function parsePlacement<Name extends keyof Placement>(name: Name, word: string): Placement[Name] {
  const value = placementValue(name, word);
  if (value !== undefined) return value;
  const remedy = `Use one of: ${PLACEMENT_VALUES[name].join(", ")}.`;
  throw new TrailnoteError("bad-placement", `unknown value "${word}" for a trailer's ${name}`, remedy);
}

/** Finds the first alias whose name or key matches this key in full. */
export function aliasFor(key: string, { aliases }: TrailerSettings): TrailerAlias | undefined {
  if (!aliases?.length) return undefined;
  const wanted = comparableKey(key);
  return aliases.find(
    (alias) => comparableKey(alias.name) === wanted || (alias.key && comparableKey(alias.key) === wanted),
  );
}

/** Returns the settings with every alias added to the configured keys. */
export function syntaxOf(settings: TrailerSettings): TrailerSyntax {
  const { aliases, keys = [] } = settings;
  if (!aliases?.length) return settings;
  return { ...settings, keys: [...keys, ...aliases.flatMap(({ name, key }) => (key ? [name, key] : [name]))] };
}
