import { skipSpaceBack, trimmed } from "../text/whitespace.js";
import { DEFAULT_SEPARATORS } from "./grammar.js";
import { linesOfBlock, unfold } from "./parse-trailers.js";
import { aliasFor, type TrailerSettings } from "./settings.js";

/** A line of a trailer block, in a form that can be written back. */
export interface Item {
  /** Null if the line is not a trailer. The whole line is then in `value`. */
  readonly key: string | null;
  readonly value: string;
  /**
   * The original line, if it must be written unchanged. A URL parses as a trailer named `https`, which git would
   * rewrite as `https: //…`.
   */
  readonly verbatim?: string;
}

/** Reads the lines of a block, and replaces each alias with its key. */
export function readItems(
  message: string,
  block: { readonly start: number; readonly end: number },
  settings: TrailerSettings,
  unfolds: boolean,
): Item[] {
  return linesOfBlock(message, block, settings).map(({ start, separator, end }) => {
    const line = message.slice(start, message.charAt(end - 1) === "\n" ? end - 1 : end);
    if (separator < 0) return { key: null, value: line };
    const written = trimmed(message, start, separator);
    const folded = trimmed(message, separator + 1, end);
    const value = unfolds ? unfold(folded) : folded;
    if (message.startsWith("://", start + written.length)) {
      return { key: written, value, verbatim: unfolds ? unfold(trimmed(line)) : line };
    }
    return { key: aliasFor(written, settings)?.key ?? written, value };
  });
}

/** Formats an item, without a newline. If the key already ends with a separator, no second separator is added. */
export function writeItem(
  { key, value, verbatim }: Item,
  { separators = DEFAULT_SEPARATORS }: TrailerSettings,
): string {
  if (key === null || verbatim !== undefined) return verbatim ?? value;
  const last = key.charAt(skipSpaceBack(key, 0, key.length) - 1);
  return separators.includes(last) ? key + value : `${key}${separators.charAt(0)} ${value}`;
}
