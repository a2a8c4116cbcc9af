// What git itself writes into a message to tie one commit to another. Both must begin a line, so that a
// quotation or an indented example does not count.
const REVERTS = /^This reverts commit\s{1,3}([\da-f]{4,64})\b/gim;
const PICKED = /^\(cherry picked from commit ([\da-f]{7,64})\)/gm;
const FENCED = /^ {0,3}(```|~~~)[\s\S]*?(?:^ {0,3}\1|(?![\s\S]))/gm;

function idsIn(message: string, pattern: RegExp): string[] {
  return Array.from(message.replace(FENCED, "").matchAll(pattern), ([, id = ""]) => id.toLowerCase());
}

/** The ids, full or short, of the commits that a message says it reverts. */
export const revertedIds = (message: string): string[] =>
  message.includes("his reverts commit") ? idsIn(message, REVERTS) : [];

export const pickedIds = (message: string): string[] =>
  message.includes("(cherry picked from") ? idsIn(message, PICKED) : [];

/** True for a squash that holds a revert as one step of other work: a forge lists its steps as `* subject`. */
export const revertsInPassing = (message: string): boolean =>
  /^\* Revert\b/m.test(message) && !/^\s*revert/i.test(message);
