import { skipSpaceBack, trimmed } from "../text/whitespace.js";
import { DEFAULT_SEPARATORS } from "./grammar.js";
import { linesOfBlock, unfold } from "./parse-trailers.js";
import { aliasFor, type TrailerSettings } from "./settings.js";

/** A line of a trailer block, ready to be written again. */
export interface Item {
  /** Null for a line that is no trailer, which is then all in `value`. */
  readonly key: string | null;
  readonly value: string;
  /** A URL reads as a trailer named `https`. Git would write `https: //…`; this is written instead. */
  readonly verbatim?: string;
}

/** A block's lines, with each alias turned into its key. */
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

/** An item's text, with no line end. A key that ends in a separator of its own gets no other. */
export function writeItem(
  { key, value, verbatim }: Item,
  { separators = DEFAULT_SEPARATORS }: TrailerSettings,
): string {
  if (key === null || verbatim !== undefined) return verbatim ?? value;
  const last = key.charAt(skipSpaceBack(key, 0, key.length) - 1);
  return separators.includes(last) ? key + value : `${key}${separators.charAt(0)} ${value}`;
}
