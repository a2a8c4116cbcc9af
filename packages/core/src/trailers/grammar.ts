import { asciiLowerCase } from "../text/ascii-case.js";

/** The settings in git's configuration that affect how trailers are parsed. */
export interface TrailerSyntax {
  /**
   * The characters that can separate a key from its value. New trailers use the first. This is `trailer.separators`,
   * and the default is `:`.
   */
  readonly separators?: string | undefined;
  /** The text that starts a comment line. This is `core.commentString`, and the default is `#`. */
  readonly comment?: string | undefined;
  /** Whether a `---` line ends the message, as in a patch. Off by default. */
  readonly divider?: boolean | undefined;
  /**
   * The configured keys. If a block contains one of these, or `Signed-off-by`, up to three quarters of its lines may be
   * other text.
   */
  readonly keys?: readonly string[] | undefined;
}

export const DEFAULT_SEPARATORS = ":";
export const DEFAULT_COMMENT = "#";

function isAlphanumeric(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57);
}

/**
 * Returns the offset of the separator in the line at `start`, or -1 if the line does not begin with a key and a
 * separator. A key consists of ASCII letters, digits and hyphens, and may be followed by spaces or tabs.
 */
export function findSeparator(text: string, start: number, separators: string): number {
  let isPastKey = false;
  for (let at = start; at < text.length; at++) {
    if (separators.includes(text.charAt(at))) return at;
    const code = text.charCodeAt(at);
    if (!isPastKey && (isAlphanumeric(code) || code === 45)) continue;
    if (at === start || (code !== 32 && code !== 9)) return -1;
    isPastKey = true;
  }
  return -1;
}

/**
 * Normalises a key for comparison: converts it to lowercase, and removes the separator that a configured key may end
 * with.
 */
export function comparableKey(key: string): string {
  let end = key.length;
  while (end > 0 && !isAlphanumeric(key.charCodeAt(end - 1))) end--;
  return asciiLowerCase(end > 0 ? key.slice(0, end) : key);
}
