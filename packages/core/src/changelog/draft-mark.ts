import type { WrittenText } from "../plan.js";

/** The words by which a changelog can be searched for the comment before it is parsed. */
export const DRAFT_WORDS = "trailnote draft";

const MARK = new RegExp(String.raw`^ {0,3}(?:<!--|\.\.)\s+${DRAFT_WORDS}\b[^<>]{0,80}?\b([\da-f]{7,64})\b`, "m");

/** The comment in which `trailnote draft` records the last commit that it considered. */
export function draftMark(commit: string, markup: WrittenText["markup"]): string {
  const text = `${DRAFT_WORDS} up to ${commit}`;
  return markup === "rst" ? `.. ${text}` : `<!-- ${text} -->`;
}

/** The commit that such a comment in the text records. */
export const draftedUpTo = (text: string): string | undefined => MARK.exec(text)?.[1];
