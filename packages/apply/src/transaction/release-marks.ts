/** Returns the tags that the `Released:` lines of a commit or tag message name. */
export const releaseMarks = (message: string): string[] =>
  Array.from(message.matchAll(/^Released: +(\S+)[ \t\r]*$/gm), ([, tag = ""]) => tag);
