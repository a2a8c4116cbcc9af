import type { Guess } from "@trailnote/core";
import { isSmallAndTested, type KindCounts } from "./path-kinds.js";
import { anywhere } from "./patterns.js";

/**
 * Only the start of a body is read. Later text tends to be a pull request template, quoted logs or a list of squashed
 * commits.
 */
const MAX_BODY = 600;

const BUG_WORDS = anywhere(`crash(?:e[sd])? panics? regression incorrect(?:ly)? wrong(?:ly)? broken? fail(?:s|ed|ing)
  caus(?:e[sd]|ing) leak(?:s|ed)? race (?:reported|found)-by`);
const FEATURE_WORDS = anywhere(`this~(?:(?:pr|commit|change|patch)~)?(?:adds|introduces|implements|allows|enables)
  new~(?:option|flag|feature)`);
const NO_CHANGE_WORDS = anywhere("no~(?:functional|behaviou?r(?:al)?)~changes? pure~refactor(?:ing)?");
const CLOSING = /\b(?:fix(?:es)?|close[sd]?|resolves?):? (?:#\d|https?:)/i;

/** Guesses from the body of the message. This is a fallback for a code change whose subject gives no clue. */
export function readBody(message: string, kinds: KindCounts): Guess | undefined {
  const end = message.indexOf("\n");
  const body = end < 0 ? "" : message.slice(end, end + MAX_BODY);
  const by = (section: string, pattern: RegExp): Guess | undefined => {
    const written = pattern.exec(body)?.[0];
    return written ? { section, evidence: `the words "${written}" in its body` } : undefined;
  };
  if (kinds.has("documentation")) return by("added", FEATURE_WORDS);
  const found = (kinds.has("changelogs") ? undefined : by("internal", NO_CHANGE_WORDS)) ?? by("fixed", BUG_WORDS);
  // Features close issues too, and some projects close every pull request this way. So also require a small change with
  // a test, which is usually a fix.
  const closes = isSmallAndTested(kinds) && CLOSING.test(message);
  return found ?? (closes ? { section: "fixed", evidence: "the issue that it closes, with a test" } : undefined);
}
