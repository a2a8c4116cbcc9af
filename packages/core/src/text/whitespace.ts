// Git's definition of white space is narrower than JavaScript's. It excludes form feeds, no-break spaces and byte-order
// marks.

/** Whether a character code is a space, tab, line feed or carriage return. */
export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13;
}

/** Returns the offset of the first character from `start` that is not white space, or `end` if there is none. */
export function skipSpace(text: string, start: number, end = text.length): number {
  let at = start;
  while (at < end && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** Returns the offset at which the text between `start` and `end` ends, ignoring trailing white space. */
export function skipSpaceBack(text: string, start: number, end: number): number {
  let at = end;
  while (at > start && isSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

export function trimmed(text: string, start = 0, end = text.length): string {
  const first = skipSpace(text, start, end);
  return text.slice(first, skipSpaceBack(text, first, end));
}

/** Returns the offset just past the line that contains `at`, including its line feed. */
export function lineEnd(text: string, at: number): number {
  return text.indexOf("\n", at) + 1 || text.length;
}

/** Returns the offset at which the line that ends at `end` starts. */
export function lineStart(text: string, end: number): number {
  return end < 2 ? 0 : text.lastIndexOf("\n", end - 2) + 1;
}

/** Adds a final newline, unless the text is empty or already has one. */
export function withLineEnd(text: string): string {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}
