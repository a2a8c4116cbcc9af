import { asciiLowerCase } from "../text/ascii-case.js";

/** What git's configuration can change about reading trailers. */
export interface TrailerSyntax {
  /** Each character may end a key; new trailers get the first. `trailer.separators`, by default `:`. */
  readonly separators?: string | undefined;
  /** What starts a comment line. `core.commentString`, by default `#`. */
  readonly comment?: string | undefined;
  /** Whether a `---` line ends the message, as in a patch. Off by default. */
  readonly divider?: boolean | undefined;
  /** Configured keys. Like `Signed-off-by`, one of these lets a block hold up to three quarters of other lines. */
  readonly keys?: readonly string[] | undefined;
}

export const DEFAULT_SEPARATORS = ":";
export const DEFAULT_COMMENT = "#";

function isAlphanumeric(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57);
}

/**
 * The offset of the separator in the line at `start`, or -1 where no key leads up to one. A key is ASCII
 * letters, digits and hyphens, and spaces or tabs may follow it.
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

/** A key as it is compared: in lower case, without the separator that a configured key may end in. */
export function comparableKey(key: string): string {
  let end = key.length;
  while (end > 0 && !isAlphanumeric(key.charCodeAt(end - 1))) end--;
  return asciiLowerCase(end > 0 ? key.slice(0, end) : key);
}
