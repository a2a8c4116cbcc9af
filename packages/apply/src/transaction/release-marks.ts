/** The tags that a commit's or a tag's message names in `Released:` lines. */
export const releaseMarks = (message: string): string[] =>
  Array.from(message.matchAll(/^Released: +(\S+)[ \t\r]*$/gm), ([, tag = ""]) => tag);
