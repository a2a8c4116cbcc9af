import { isSpace } from "../text/whitespace.js";
import { byteLength, codePointWidth, colorLength, isMeasurable } from "./display-width.js";
import { beforeNul } from "./message-parts.js";

/** `%w(width,first,rest)`. A width of 0 only indents. */
export interface Wrapping {
  readonly width: number;
  readonly first: number;
  readonly rest: number;
}

const STARTS_A_WORD = /[A-Za-z0-9]/;

/**
 * Fills lines up to the width, as `git shortlog -w` does. A line that starts with a letter or digit is joined to the
 * line above. Any other line keeps its line break, so that lists are preserved. `taken` is the number of columns
 * already used on the first line.
 */
export function wrap(whole: string, { width, first, rest }: Wrapping, taken = 0): string {
  const text = beforeNul(whole);
  const restIndent = " ".repeat(rest);
  let indent = " ".repeat(first);
  if (width === 0) return text && indent + text.replace(/\n(?!$)/g, `\n${restIndent}`);

  const measure = isMeasurable(text) ? codePointWidth : byteLength;
  let output = "";
  let column = first + taken;
  // `pending` is the offset of the text that has not been written yet. That text is one word, preceded by one
  // white-space character unless the word starts the line.
  let pending = 0;
  let isLineOpen = taken > 0;
  for (let at = 0; ; ) {
    while (at < text.length && !isSpace(text.charCodeAt(at))) {
      const code = text.codePointAt(at) ?? 0;
      const color = colorLength(text, at);
      if (color === 0) column += measure(code);
      at += color || (code > 0xffff ? 2 : 1);
    }
    if (column <= width || !isLineOpen) {
      if (at === text.length && at === pending && !isLineOpen) return output;
      output += (isLineOpen ? "" : indent) + text.slice(pending, at);
      if (at === text.length) return output;
      isLineOpen = true;
      const gap = text.charAt(at);
      pending = gap === "\n" ? at + 1 : at;
      if (gap !== "\n" || STARTS_A_WORD.test(text.charAt(pending))) {
        if (gap === "\n") output += " ";
        column = (gap === "\t" ? column | 7 : column) + 1;
        at++;
        continue;
      }
      if (text.charAt(pending) === "\n") output += "\n";
    }
    output += "\n";
    if (isSpace(text.charCodeAt(pending))) pending++;
    at = pending;
    column = rest;
    indent = restIndent;
    isLineOpen = false;
  }
}
