import { sectionNamed } from "../plugin/sections.js";

/** The first that matches decides, so "Security fixes" is not Fixed and "Breaking changes" is not Changed. */
const MEANINGS: readonly (readonly [section: string, words: RegExp])[] = [
  ["changed", /\b(?:non|not|no)[ -]?breaking|\bbackwards?[ -]compatible/],
  ["breaking", /\bbreaking|incompatib|^major changes$/],
  ["security", /\bsecurity|vulnerabilit/],
  ["documentation", /\bdoc(?:s|umentation)?\b|\btranslations?\b/],
  ["dependencies", /\bdependenc(?:y|ies)\b|\bdeps\b|\bvendor|^upgrades$/],
  ["internal", /\b(?:internals?|maintenance|chores?|refactor(?:s|ing)?|housekeeping|tests?|testing|ci|trivial)\b/],
  ["removed", /\bremov(?:ed|als?)\b|^dropped/],
  ["deprecated", /\bdeprecat/],
  ["performance", /\bperf(?:ormance)?\b|\boptimi[sz]ations?\b|\bspeed/],
  ["added", /\bfeat(?:ures?)?\b|^(?:newly )?added\b|\badditions?\b|^new\b(?! contributors)/],
  ["fixed", /\b(?:bug ?|hot)?fix(?:e[sd])?\b|\bbugs?\b/],
  ["notable", /\bhighlights?\b|\bnotable/],
  ["changed", /\b(?:improve(?:d|ments?)|enhancements?)\b|^(?:api |behaviou?ral )?change[sd]$|^updates$/],
  ["other", /^(?:others?|misc(?:ellaneous)?)\b/],
];
/** A longer title is a sentence about one change, and not the name of a kind of change. */
const MOST_WORDS = 5;

/** The id of the section that a changelog's subheading or a fragment's type stands for, such as `fixed`. */
export function sectionOfTitle(title: string): string | undefined {
  const words =
    title
      .toLowerCase()
      .replace(/:[a-z_]+:/g, " ")
      .match(/\p{L}+/gu) ?? [];
  if (words.length === 0 || words.length > MOST_WORDS) return undefined;
  const plain = words.join(" ");
  return sectionNamed(plain) ?? MEANINGS.find(([, pattern]) => pattern.test(plain))?.[0];
}

/** Whether a subheading opens a list of people rather than of changes. */
export function isCreditsTitle(title: string): boolean {
  return /^\W*(?:\w+ )?(?:contributors|committers|authors|credits|thanks|thank you|acknowledge?ments)\W*\d*$/i.test(
    title,
  );
}
