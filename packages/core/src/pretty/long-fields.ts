import type { Commit } from "../commit.js";
import type { TrailerSettings } from "../trailers/settings.js";
import { DECORATION_STYLE } from "./decorations.js";
import { decorationsField, type Field } from "./fields.js";
import { skipBlankLines } from "./message-parts.js";
import { booleanOption, type Malformed, type OptionReader, readOptions, textOption } from "./placeholder-options.js";
import { compileTrailers } from "./trailers-placeholder.js";

/** Compiles a `%(name:options)` placeholder, given the text after the colon. */
export type LongField = (options: string, settings: TrailerSettings | undefined) => Field | Malformed;

const trailers: LongField = (options, settings) => {
  const format = compileTrailers(options, settings);
  if (typeof format !== "function") return format;
  const fromTitle = ({ message }: Commit): string => message.slice(skipBlankLines(message, 0));
  return {
    expand: (commit) => format(fromTitle(commit)),
    expandQuoted: (commit, quote) => format(fromTitle(commit), quote),
  };
};

const decorate: LongField = (options) => {
  const style = { ...DECORATION_STYLE };
  const readers = Object.keys(style).map((name) => [
    name,
    textOption((value) => Object.assign(style, { [name]: value })),
  ]);
  return readOptions(options, Object.fromEntries(readers)) ?? decorationsField(style);
};

const describe: LongField = (options) => {
  const wanted = {
    tags: false,
    abbrev: undefined as number | undefined,
    match: [] as string[],
    exclude: [] as string[],
  };
  const pattern =
    (list: string[]): OptionReader =>
    (value) =>
      !!value && list.push(value) > 0;
  const malformed = readOptions(options, {
    tags: booleanOption((tags) => Object.assign(wanted, { tags })),
    abbrev: (value = "") => {
      wanted.abbrev = Number(value);
      return /^\s*[+-]?\d+$/.test(value);
    },
    match: pattern(wanted.match),
    exclude: pattern(wanted.exclude),
  });
  return malformed ?? { describe: wanted, expand: (_, { descriptions }) => descriptions?.get(wanted) ?? "" };
};

const withoutOptions =
  (field: Field): LongField =>
  (options) =>
    readOptions(options, {}) ?? field;

/** Git's placeholders of the form `%(name)`, and the caller's own. */
export function longFields(ownNames: readonly string[]): ReadonlyMap<string, LongField> {
  // `%(count)` and `%(total)` number the patches in a series. `git log` shows both as 0.
  const zero = withoutOptions({ expand: () => "0" });
  const own = ownNames.map((name): [string, LongField] => [
    name,
    withoutOptions({ expand: (_, { values }) => values?.[name] ?? "" }),
  ]);
  return new Map([...Object.entries({ trailers, decorate, describe, count: zero, total: zero }), ...own]);
}
