import { asciiLowerCase } from "../text/ascii-case.js";
import { compileGlob } from "../text/glob.js";
import { skipSpaceBack } from "../text/whitespace.js";
import { findBlock } from "../trailers/find-block.js";
import { type Item, readItems, writeItem } from "../trailers/items.js";
import { syntaxOf, type TrailerSettings } from "../trailers/settings.js";
import { booleanOption, type Malformed, readOptions, textOption } from "./placeholder-options.js";

/**
 * `quote` is applied to text from the message, but not to the separators, prefix and suffix, which come from the
 * format.
 */
export type TrailersFormat = (message: string, quote?: (text: string) => string) => string;

interface Options {
  only?: boolean;
  unfold?: boolean;
  keyonly?: boolean;
  valueonly?: boolean;
  separator?: string;
  key_value_separator?: string;
  prefix?: string;
  suffix?: string;
}

/** Compiles the option list of `%(trailers:…)`. */
export function compileTrailers(list: string, settings: TrailerSettings = {}): TrailersFormat | Malformed {
  const options: Options = {};
  const keys: ((key: string) => boolean)[] = [];
  const set =
    <Name extends keyof Options>(name: Name) =>
    (value: Options[Name]) => {
      options[name] = value;
    };
  const malformed = readOptions(list, {
    key: (value) => {
      if (value === undefined) return false;
      const pattern = asciiLowerCase(value.replace(/:$/, ""));
      keys.push(/[*?[]/.test(pattern) ? compileGlob(pattern) : (key) => key === pattern);
      options.only = true;
      return true;
    },
    only: booleanOption(set("only")),
    unfold: booleanOption(set("unfold")),
    keyonly: booleanOption(set("keyonly")),
    valueonly: booleanOption(set("valueonly")),
    separator: textOption(set("separator")),
    key_value_separator: textOption(set("key_value_separator")),
    prefix: textOption(set("prefix")),
    suffix: textOption(set("suffix")),
  });
  if (malformed) return malformed;

  const { prefix = "", suffix = "", ...shape } = options;
  const { only, unfold = false, separator } = shape;
  const isAsWritten = keys.length === 0 && Object.values(shape).every((value) => value === false);
  const syntax = syntaxOf(settings);
  const isShown = ({ key }: Item): boolean =>
    key === null ? !only : keys.length === 0 || keys.some((matches) => matches(asciiLowerCase(key)));

  return (message, quote = (text) => text) => {
    const block = findBlock(message, syntax);
    if (block.start === block.end) return "";
    if (isAsWritten) return prefix + quote(message.slice(block.start, block.end)) + suffix;
    const items = readItems(message, block, settings, unfold).filter(isShown);
    let output = "";
    for (const item of items) {
      const text = show(item, options, settings, quote);
      output += separator === undefined ? `${text}\n` : output ? separator + text : text;
    }
    return items.some(({ key }) => key !== null || keys.length === 0) ? prefix + output + suffix : output;
  };
}

function show(item: Item, options: Options, settings: TrailerSettings, quote: (text: string) => string): string {
  const { key, value } = item;
  if (key === null) {
    return quote(options.separator === undefined ? value : value.slice(0, skipSpaceBack(value, 0, value.length)));
  }
  if (options.keyonly) return options.valueonly ? "" : quote(key);
  if (options.valueonly) return quote(value);
  if (options.key_value_separator === undefined) return quote(writeItem(item, settings));
  return quote(key) + options.key_value_separator + quote(value);
}
