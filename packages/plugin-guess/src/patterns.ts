/** Only this many characters of a subject are read, which limits the running time of every pattern in this package. */
export const MAX_SUBJECT = 400;

/**
 * Builds a regular expression that matches any item in a list separated by white space. In an item, `~` means a space,
 * and `…` means up to three words. The result contains no white space, so it can be an item in another list.
 */
export function oneOf(list: string): string {
  const items = list.trim().replace(/\s+/g, "|");
  return `(?:${items.replaceAll("…", "~(?:\\S+~){0,3}").replaceAll("~", "\\x20")})`;
}

/** Matches any item in the list as whole words, anywhere in the text. */
export const anywhere = (list: string): RegExp => new RegExp(`(?<![\\w./-])${oneOf(list)}(?![\\w/-]|\\.\\w)`, "i");

/** Matches any item in the list at the start of the text. */
export const leading = (list: string): RegExp => new RegExp(`^${oneOf(list)}(?![\\w/-])`, "i");

/** Matches any item in the list as the entire text. */
export const exactly = (list: string): RegExp => new RegExp(`^${oneOf(list)}$`, "i");
