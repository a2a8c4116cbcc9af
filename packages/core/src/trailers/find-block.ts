// The trailer block is a message's last paragraph, unless that is its title, when either every line in it is a
// trailer, or a quarter of them are and one is git's own or has a configured key. An indented line continues the
// trailer above it. A patch, all below the scissors line, and closing comments are not part of the message.
//
// This runs on every commit of a history, so it reads backwards from the end and allocates nothing per line.
import { TrailnoteError } from "../error.js";
import { asciiLowerCase } from "../text/ascii-case.js";
import { isSpace, lineEnd, lineStart, skipSpace } from "../text/whitespace.js";
import { comparableKey, DEFAULT_COMMENT, DEFAULT_SEPARATORS, findSeparator, type TrailerSyntax } from "./grammar.js";

const SCISSORS = " ------------------------ >8 ------------------------\n";
const CONFLICTS = "Conflicts:\n";
const DIVIDER = /(?<![^\n])---[ \t\r\n]/;
/** A message of this length that is all tiny trailers takes half of Node's default heap. */
const MAX_LENGTH = 16 * 2 ** 20;

/** Where the trailer block lies. With no block, both offsets are where one would go. */
export function findBlock(message: string, syntax: TrailerSyntax): { start: number; end: number } {
  const comment = syntax.comment ?? DEFAULT_COMMENT;
  const length = endOfText(message, comment, syntax.divider);
  if (length > MAX_LENGTH) {
    const cause = `the message has ${length} characters, and the limit is ${MAX_LENGTH} (16 MiB)`;
    throw new TrailnoteError("too-large", cause, "Shorten it. A patch below a `---` or scissors line does not count.");
  }
  const end = beforeClosingComments(message, length, comment);
  return { start: startOfBlock(message, end, comment, syntax), end };
}

function endOfText(message: string, comment: string, divider = false): number {
  let end = message.indexOf("\0");
  if (end < 0) end = message.length;
  const patch = divider ? message.search(DIVIDER) : -1;
  if (patch >= 0) end = Math.min(end, patch);
  if (!message.includes(">8 -")) return end;
  const scissors = `\n${message}`.indexOf(`\n${comment}${SCISSORS}`);
  return scissors < 0 ? end : Math.min(end, scissors);
}

/** Leaves out closing comments, empty lines, and the `Conflicts:` list that old versions of git wrote in merges. */
function beforeClosingComments(message: string, end: number, comment: string): number {
  let cut = end;
  // Git never cuts at the first line.
  for (let at = lineStart(message, end), isInList = false; at > 0; at = lineStart(message, at)) {
    const first = message.charAt(at);
    if (first === "\n" || message.startsWith(comment, at)) {
      if (!isInList) cut = at;
    } else if (message.startsWith(CONFLICTS, at)) {
      cut = at;
      isInList = false;
    } else if (first === "\t") isInList = true;
    else break;
  }
  return cut;
}

function startOfBlock(message: string, end: number, comment: string, syntax: TrailerSyntax): number {
  const separators = syntax.separators ?? DEFAULT_SEPARATORS;
  let trailers = 0;
  let others = 0;
  let indented = 0;
  let isVouchedFor = false;
  let hasText = false;
  for (let next = end, at = end; next > 0; next = at) {
    at = lineStart(message, next);
    if (message.startsWith(comment, at)) {
      others += indented;
      indented = 0;
    } else if (skipSpace(message, at, next) === next) {
      if (!hasText) continue;
      others += indented;
      const isBlock = isVouchedFor ? trailers * 3 >= others : trailers > 0 && others === 0;
      return isBlock ? lineEnd(message, at) : end;
    } else if (isSpace(message.charCodeAt(at))) {
      hasText = true;
      indented++;
    } else {
      hasText = true;
      const isGits = message.startsWith("Signed-off-by: ", at) || message.startsWith("(cherry picked from commit ", at);
      const separator = isGits ? -1 : findSeparator(message, at, separators);
      if (isGits || separator > at) {
        trailers++;
        isVouchedFor ||= isGits || isConfigured(message, at, separator, syntax.keys);
      } else others += 1 + indented;
      indented = 0;
    }
  }
  return end;
}

function isConfigured(message: string, start: number, end: number, keys: readonly string[] | undefined): boolean {
  if (!keys?.length) return false;
  const written = asciiLowerCase(message.slice(start, end));
  const key = comparableKey(written);
  // White space before the separator counts only where the configured key has it too, as `Bug #` does.
  return keys.some((configured) => comparableKey(configured) === key && asciiLowerCase(configured).startsWith(written));
}
