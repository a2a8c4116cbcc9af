// What git itself writes into a message to tie one commit to another. Each must begin a line or a sentence, and not
// stand in a quotation or an indented example.
const REVERTS =
  /^(?:[^\s>].{0,500}?[.!] {1,2})??[Tt]his reverts commits?\s{1,3}([\da-f]{4,64}(?:,?\s{1,3}(?:and\s)?[\da-f]{7,64}){0,100})\b/gm;
const PICKED = /^\(cherry picked from commit ([\da-f]{7,64})\)/gm;
/** All that is left of a revert once GitHub has squashed it. */
const REVERTS_REQUEST = /^Reverts [\w./-]*(#\d+)$/gm;
const FENCED = /^ {0,3}(```|~~~)[\s\S]*?(?:^ {0,3}\1|(?![\s\S]))/gm;
const NONE: readonly string[] = [];

function idsIn(message: string, pattern: RegExp): string[] {
  const lists = Array.from(message.replace(FENCED, "").matchAll(pattern), ([, list = ""]) => list);
  return lists.flatMap((list) => list.split(/[\s,]+(?:and\s)?/));
}

/** What a message says it reverts: commits by their full or short ids, or else a pull request as `#4`. */
export function revertedIds(message: string): readonly string[] {
  // A search is far quicker for a short text that starts with a rare letter.
  if (message.includes("verts ") && message.includes("his reverts commit")) return idsIn(message, REVERTS);
  return message.startsWith('Revert "') ? idsIn(message, REVERTS_REQUEST) : NONE;
}

export const pickedIds = (message: string): readonly string[] =>
  message.includes("(cherry picked from") ? idsIn(message, PICKED) : NONE;

/** The pull request that a squashed or merged commit came from, as `#4`. */
export const requestOf = (message: string): string | undefined =>
  /^(?:Merge pull request (?=#\d+ )|.*\((?=#\d+\)$))(#\d+)/.exec(message.split(/\r?\n/, 1)[0] ?? "")?.[1];

/** True for a squash that holds a revert as one step of other work: a forge lists its steps as `* subject`. */
export const revertsInPassing = (message: string): boolean =>
  /^\* Revert\b/m.test(message) && !/^\s*revert/i.test(message);

export const isRevert = (message: string): boolean => revertedIds(message).length > 0 && !revertsInPassing(message);
