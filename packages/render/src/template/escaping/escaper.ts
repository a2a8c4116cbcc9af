import { type Kind, nodesOf, wordsOf } from "../text.js";

/**
 * The position at which a value is written: the output before it, in which each earlier value is replaced by a letter.
 */
export interface Place {
  /** The current line, up to the value. */
  readonly line: string;
  /** The first line of the block that was open before the current line. It is set only if the escaper tracks blocks. */
  readonly opening: string;
}

/** Escapes users' text for one markup language. */
export interface Escaper {
  write(text: string, kind: Kind, place: Place): string;
  /** Receives a complete line, and returns the `opening` for the next one. */
  openingAfter?(place: Place): string;
  /** Post-processes the whole output, for escaping that depends on the text after a value. */
  finish?(output: string): string;
}

/** Matches what can precede the start of a block: indentation, block quote markers and list markers. */
const MARGIN = /^(?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t])*/;

export const marginOf = (line: string): string => MARGIN.exec(line)?.[0] ?? "";

/** Returns the indentation that aligns a continuation line with the text of this line. */
export const hangingIndent = (line: string): string => marginOf(line).replace(/[^\t>]/g, " ");

/**
 * Writes each line of a value separately, and indents it to stay inside the list item or block quote that the first
 * line is in.
 */
export function eachLine(text: string, { line }: Place, write: (one: string, opensBlock: boolean) => string): string {
  const opensBlock = marginOf(line) === line;
  if (!text.includes("\n")) return write(text, opensBlock);
  const indent = hangingIndent(line);
  const lines = text.split("\n").map((one, at) => {
    if (at === 0) return write(one, opensBlock);
    return one.trim() === "" ? indent.trimEnd() : indent + write(one, true);
  });
  return lines.join("\n");
}

/** Joins text into one line, for a position that a line break would end, such as a heading or a link's label. */
export const onOneLine = (text: string): string =>
  text.includes("\n")
    ? text
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean)
        .join(" ") || " "
    : text;

export const wordsOnly = (text: string, kind: Kind): string => wordsOf(nodesOf(onOneLine(text), kind));
