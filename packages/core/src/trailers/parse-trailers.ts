import { isSpace, lineEnd, skipSpace, trimmed } from "../text/whitespace.js";
import { findBlock } from "./find-block.js";
import { DEFAULT_COMMENT, DEFAULT_SEPARATORS, findSeparator, type TrailerSyntax } from "./grammar.js";

export interface Trailer {
  /** The key as it is spelled in the message. */
  readonly key: string;
  /** The value, trimmed and unfolded into one line. */
  readonly value: string;
  /** The offset of the key in the message. */
  readonly start: number;
  /** The offset after the trailer's last line, including its newline. */
  readonly end: number;
}

/** A trailer with its continuation lines. If `separator` is -1, it is a line of the block that is not a trailer. */
export interface BlockLine {
  readonly start: number;
  readonly separator: number;
  readonly end: number;
}

/** Returns the trailers that git recognises in a message, in order. */
export function parseTrailers(message: string, syntax: TrailerSyntax = {}): Trailer[] {
  const trailers: Trailer[] = [];
  for (const { start, separator, end } of linesOfBlock(message, findBlock(message, syntax), syntax)) {
    if (separator < 0) continue;
    const value = unfold(trimmed(message, separator + 1, end));
    trailers.push({ key: trimmed(message, start, separator), value, start, end });
  }
  return trailers;
}

/** Returns all the lines of the block except comments. */
export function linesOfBlock(
  message: string,
  block: { readonly start: number; readonly end: number },
  { separators = DEFAULT_SEPARATORS, comment = DEFAULT_COMMENT }: TrailerSyntax,
): BlockLine[] {
  const lines: BlockLine[] = [];
  for (let start = block.start, end = start; start < block.end; start = end) {
    const separator = findSeparator(message, start, separators);
    const isTrailer = separator > start;
    do end = Math.min(lineEnd(message, end), block.end);
    while (isTrailer && end < block.end && isSpace(message.charCodeAt(end)));
    if (!message.startsWith(comment, start)) lines.push({ start, separator: isTrailer ? separator : -1, end });
  }
  return lines;
}

/** Replaces each line feed, and the indentation after it, with one space. */
export function unfold(value: string): string {
  let unfolded = "";
  let start = 0;
  for (let at = value.indexOf("\n"); at >= 0; at = value.indexOf("\n", start)) {
    unfolded += `${value.slice(start, at)} `;
    start = skipSpace(value, at);
  }
  return unfolded + value.slice(start);
}
