import { displayWidth } from "@trailnote/core";
import { hangingIndent, marginOf, NO_WRAP } from "./escaping/escaper.js";

/**
 * At the start of a line, these words would begin a list, a heading, a block quote, a code or HTML block, or a
 * horizontal rule.
 */
const BLOCK_WORD = /^(?:[^\p{L}\p{N}]+$|\d+[.)]$|[<>]|```|~~~)/u;

/** Breaks long lines between words. Continuation lines are aligned with the text of the first line. */
export function wrapLines(text: string, width: number): string {
  return text.replace(/.+/g, (line) =>
    displayWidth(line) <= width || line.endsWith(NO_WRAP) ? line : wrapped(line, width),
  );
}

function wrapped(line: string, width: number): string {
  const start = marginOf(line);
  const runs: string[] = [];
  let last = "";
  for (const word of line.slice(start.length).trimEnd().split(" ")) {
    // In reStructuredText, a backslash followed by a space produces no output, so the line must not break there.
    const isTied = word === "" || last === "" || last.endsWith("\\") || BLOCK_WORD.test(word);
    if (isTied && runs.length > 0) runs[runs.length - 1] += ` ${word}`;
    else runs.push(word);
    last = word;
  }

  const indent = hangingIndent(line);
  let [output, column] = [start, start.length];
  for (const [at, run] of runs.entries()) {
    const size = displayWidth(run);
    const isBroken = at > 0 && column + 1 + size > width;
    output += at === 0 ? run : isBroken ? `\n${indent}${run}` : ` ${run}`;
    column = (isBroken ? indent.length : column + Math.min(at, 1)) + size;
  }
  return output;
}
