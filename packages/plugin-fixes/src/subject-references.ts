import type { Facts } from "@trailnote/core";
import { isReference } from "./references.js";

const KEYWORD = "(?:fix(?:e[sd])?|close[sd]?|resolve[sd]?|refs?|see|issues?)";
/** Matches `(#12)`, `[#12]` or `, fixes #12`. Without a bracket or a comma, the words are part of the sentence. */
const ENDING = new RegExp(String.raw`(?:\(([^()]+)\)|\[([^[\]]+)\]|[,;] (${KEYWORD}\b[^()[\]]*\d))\.?$`, "i");
const OPENING = new RegExp(`^${KEYWORD}\\b`, "i");
const BETWEEN = new RegExp(
  String.raw`(?:[\s,;&]|(?<![^\s,;&])(?:and(?= )|${KEYWORD}(?::|(?=[ #]))))+|(?<=\d)(?=[#!])`,
  "i",
);
/**
 * References that need no keyword. A ticket needs one, because `(RFC-9110)` on its own describes the change. A CVE id
 * always describes the change, so it is never removed from the subject.
 */
const PLAIN = /^(?:(?:[\w.-]+(?:\/[\w.-]+)+)?[#!]|GH-|https?:\/\/\S+\/(?:issues|pulls?|merge_requests)\/)\d+$/i;
/** The number of characters that are searched at the end of a subject. This limits the running time. */
const MAX_SEARCH_LENGTH = 300;

/**
 * Finds the references at the end of a subject. There can be several: the forge adds `(#12)` to a squash commit, a
 * backport adds another, and the author may have written some. `customPatterns` match additional kinds of reference.
 */
export function subjectReferences(subject: string, customPatterns: readonly RegExp[]): Facts | undefined {
  let text = subject;
  const texts: string[] = [];
  while (texts.length < 20 && /[\d)\]]\.?$/.test(text.slice(-2))) {
    const [ending, ...groups] = ENDING.exec(text.slice(-MAX_SEARCH_LENGTH)) ?? [];
    if (ending === undefined || ending === text) break;
    const list = groups.join("");
    const words = list.split(BETWEEN).filter(Boolean);
    const counts = (word: string): boolean =>
      PLAIN.test(word) ||
      (OPENING.test(list) && isReference(word) && !word.startsWith("CVE-")) ||
      customPatterns.some((pattern) => pattern.test(word));
    if (words.length === 0 || !words.every(counts)) break;
    texts.unshift(...words);
    text = text.slice(0, -ending.length).trimEnd();
  }
  if (texts.length === 0) return undefined;
  return { trim: { end: subject.length - text.length }, references: texts.map((text) => ({ text })) };
}
