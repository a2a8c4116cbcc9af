import { asciiLowerCase } from "../text/ascii-case.js";
import { lineStart, skipSpace, trimmed, withLineEnd } from "../text/whitespace.js";
import { findBlock } from "./find-block.js";
import { comparableKey, DEFAULT_SEPARATORS, findSeparator } from "./grammar.js";
import { type Item, readItems, writeItem } from "./items.js";
import { unfold } from "./parse-trailers.js";
import { aliasFor, type Placement, syntaxOf, type TrailerAlias, type TrailerSettings } from "./settings.js";

/** A trailer to add. Its placement overrides that of its alias, which in turn overrides the general setting. */
export interface NewTrailer extends Placement {
  /** A key or an alias. */
  readonly key: string;
  readonly value: string;
}

export interface EditOptions extends TrailerSettings {
  /** Removes trailers that have no value, whether existing or new. */
  readonly trimEmpty?: boolean | undefined;
  /** Returns only the trailers, without the rest of the message. */
  readonly onlyTrailers?: boolean | undefined;
  readonly unfold?: boolean | undefined;
  /**
   * Runs an alias's `cmd` or `command`, and returns its output, or null to add nothing. If this is omitted, no commands
   * are run.
   */
  readonly run?: ((alias: TrailerAlias, argument: string) => string | null) | undefined;
}

/** Adds trailers to a message as `git interpret-trailers` does. Text outside the trailer block stays as it is. */
export function editTrailers(original: string, trailers: readonly NewTrailer[], options: EditOptions = {}): string {
  const message = withLineEnd(original);
  const block = findBlock(message, syntaxOf(options));
  const items = readItems(message, block, options, options.unfold ?? false).filter(
    ({ key }) => key !== null || !options.onlyTrailers,
  );
  for (const alias of options.run ? (options.aliases ?? []) : []) {
    if (alias.command !== undefined) add(items, { key: alias.name, value: "" }, alias, options);
  }
  for (const trailer of trailers) add(items, trailer, aliasFor(trailer.key, options), options);

  const kept = options.trimEmpty ? items.filter(({ key, value }) => key === null || value !== "") : items;
  const written = kept.map((item) => `${writeItem(item, options)}\n`).join("");
  if (options.onlyTrailers) return written;
  const hasBlankLineAbove =
    block.start > 0 && skipSpace(message, lineStart(message, block.start), block.start) === block.start;
  return message.slice(0, block.start) + (hasBlankLineAbove ? "" : "\n") + written + message.slice(block.end);
}

/** Parses the argument of `--trailer`: `key`, `key=value` or `key: value`. Returns null if it has no key. */
export function parseTrailerArgument(argument: string, separators = DEFAULT_SEPARATORS): NewTrailer | null {
  const separator = findSeparator(argument, 0, `=${separators}`);
  const key = trimmed(argument, 0, separator < 0 ? argument.length : separator);
  return key === "" ? null : { key, value: separator < 0 ? "" : trimmed(argument, separator + 1) };
}

function add(items: Item[], trailer: NewTrailer, alias: TrailerAlias | undefined, options: EditOptions): void {
  const setting = <Name extends keyof Placement>(name: Name) => trailer[name] ?? alias?.[name] ?? options[name];
  const where = setting("where") ?? "end";
  const ifExists = setting("ifExists") ?? "addIfDifferentNeighbor";
  const goesAfter = where === "end" || where === "after";
  const key = unfold(alias?.key ?? trailer.key);
  const wanted = comparableKey(key);
  const hasKey = (item: Item): boolean => item.key !== null && comparableKey(item.key) === wanted;

  const sameKeyAt = goesAfter ? items.findLastIndex(hasKey) : items.findIndex(hasKey);
  const exists = sameKeyAt >= 0;
  if ((exists ? ifExists : setting("ifMissing")) === "doNothing") return;

  const run = alias?.cmd === undefined && alias?.command === undefined ? undefined : options.run;
  const output = alias && run ? run(alias, trailer.value || (items[sameKeyAt]?.value ?? "")) : trailer.value;
  if (output === null) return;
  const value = (options.unfold ? unfold : fold)(trimmed(output));

  const edge = goesAfter ? items.length - 1 : 0;
  const neighbor = exists && (where === "after" || where === "before") ? sameKeyAt : edge;
  const isSame = (item?: Item): boolean =>
    !!item && hasKey(item) && asciiLowerCase(item.value) === asciiLowerCase(value);
  if (ifExists === "addIfDifferent" && items.some(isSame)) return;
  if (ifExists === "addIfDifferentNeighbor" && isSame(items[neighbor])) return;

  items.splice(goesAfter ? neighbor + 1 : neighbor, 0, { key, value });
  if (exists && ifExists === "replace") items.splice(goesAfter ? sameKeyAt : sameKeyAt + 1, 1);
}

/**
 * Indents continuation lines so that they cannot be mistaken for trailers, and removes blank lines, which would end the
 * block.
 */
function fold(value: string): string {
  const lines = value.split("\n").filter((line) => trimmed(line) !== "");
  return lines.map((line, index) => (index === 0 || /^[ \t]/.test(line) ? line : ` ${line}`)).join("\n");
}
