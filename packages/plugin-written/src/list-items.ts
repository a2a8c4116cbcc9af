/** Indents every line of a list item but the first, and leaves blank lines alone. */
export const hangingIndent = (text: string, width: number): string =>
  text.replace(/\n(?=[^\S\n]*\S)/g, `\n${" ".repeat(width)}`);
