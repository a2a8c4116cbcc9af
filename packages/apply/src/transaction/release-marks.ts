/** Returns the tags that the `Released:` lines of a commit or tag message name. */
export const releaseMarks = (message: string): string[] =>
  Array.from(message.matchAll(/^Released: +(\S+)[ \t\r]*$/gm), ([, tag = ""]) => tag);

/** Marks the tag of a release that has no commit. `Released:` would keep the tagged commit out of the notes. */
export const tagOnlyMark = (tag: string): string => `Tagged: ${tag}`;
