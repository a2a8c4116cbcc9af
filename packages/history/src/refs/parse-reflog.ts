import type { ReflogEntry } from "../history.js";
import { parseSignature } from "../objects/parse-signature.js";

/**
 * Parses lines of `<old id> <new id> <signature>\t<message>`, and returns them newest first. Like git, it skips
 * malformed lines.
 */
export function parseReflog(text: string): ReflogEntry[] {
  const lines = text.matchAll(/^[0-9a-f]{40,64} ([0-9a-f]{40,64}) ([^\t\n]*)\t?([^\n]*)/gm);
  return Array.from(lines, ([, id = "", who = "", message = ""]) => ({
    id,
    who: parseSignature(who),
    message,
  })).reverse();
}
