// Git's idea of white space is narrower than JavaScript's: no form feed, no no-break space, no byte-order mark.

/** Whether a character code is a space, tab, line feed or carriage return. */
export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13;
}

/** The first offset from `start` that holds no white space, or `end`. */
export function skipSpace(text: string, start: number, end = text.length): number {
  let at = start;
  while (at < end && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** Where the text between `start` and `end` stops once its trailing white space is gone. */
export function skipSpaceBack(text: string, start: number, end: number): number {
  let at = end;
  while (at > start && isSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

export function trimmed(text: string, start = 0, end = text.length): string {
  const first = skipSpace(text, start, end);
  return text.slice(first, skipSpaceBack(text, first, end));
}

/** The offset after the line that holds `at`, its line feed included. */
export function lineEnd(text: string, at: number): number {
  return text.indexOf("\n", at) + 1 || text.length;
}

/** The start of the line that ends at `end`. */
export function lineStart(text: string, end: number): number {
  return end < 2 ? 0 : text.lastIndexOf("\n", end - 2) + 1;
}

/** Ends the last line, if there is one. */
export function withLineEnd(text: string): string {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}
