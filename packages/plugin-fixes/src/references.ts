const ISSUE = /^(?:[\w.-]+(?:\/[\w.-]+)+)?[#!]\d+$/;
const TICKET = /^[A-Z][A-Z\d_]+-\d+$/;
const URL = /^https?:\/\/\S+$/;
const COMMIT = /^[\da-f]{7,64}$/;
/**
 * The Linux kernel's form: `1a2b3c4d5e6f ("subject")`. References inside the quoted subject do not belong to this
 * commit.
 */
const COMMIT_WITH_SUBJECT = /^(?:commit )?([\da-f]{7,64}),? ?[("]/;
/** Standards and encodings that are spelt like tickets. */
const NOT_A_TICKET = /^(?:UTF|SHA|ISO|UCS|AES|RSA|X86)-/;
/**
 * These are references only in a trailer with a colon. In a sentence such as "Fixes CVE-2026-1234", they describe the
 * change.
 */
const REFERENCE_AFTER_COLON = /^(?:CVE-\d{4}-\d+|GHSA(?:-[a-z\d]{4}){3}|GH-\d+)$/i;

export const isReference = (word: string): boolean =>
  ISSUE.test(word) || URL.test(word) || (TICKET.test(word) && !NOT_A_TICKET.test(word));

/** The words of a value, without the punctuation around them. A comma inside a URL stays. */
function wordsOf(value: string): string[] {
  return value
    .split(/\s+/)
    .flatMap((word) => (word.includes("://") ? word.split(/[,;](?=https?:)/) : word.split(/[,;]/)))
    .map(unpunctuated)
    .filter((word) => word !== "" && word !== "and" && word !== "&");
}

function unpunctuated(word: string): string {
  let start = 0;
  let end = word.length;
  while (start < end && "([<".includes(word.charAt(start))) start++;
  // A URL may end in a parenthesis of its own.
  const closers = word.includes("(", start) ? "]>.,;:" : ")]>.,;:";
  while (end > start && closers.includes(word.charAt(end - 1))) end--;
  return word.slice(start, end);
}

/** Returns the references in a trailer's value. `customPatterns` match additional kinds of reference. */
export function referencesIn(value: string, customPatterns: readonly RegExp[] = []): string[] {
  if (ISSUE.test(value)) return [value];
  const commit = COMMIT_WITH_SUBJECT.exec(value)?.[1];
  if (commit) return [commit];
  const words = wordsOf(value);
  // Among other words, seven hex digits may be a number or an English word.
  const isKnown = (word: string): boolean =>
    isReference(word) || REFERENCE_AFTER_COLON.test(word) || customPatterns.some((pattern) => pattern.test(word));
  return words.every((word) => isKnown(word) || COMMIT.test(word)) ? words : words.filter(isKnown);
}

/** Whether the value consists only of references, optionally followed by a remark in parentheses. */
export function isReferenceList(value: string): boolean {
  if (COMMIT_WITH_SUBJECT.test(value)) return true;
  const remark = /\)\.?$/.test(value) ? value.indexOf(" (") : -1;
  const words = wordsOf(remark < 0 ? value : value.slice(0, remark));
  // Forges require the keyword to be repeated, as in "Fixes #1, fixes #2".
  const rest = words.filter((word, at) => at === 0 || !/^(?:fixes|closes|resolves|refs)$/i.test(word));
  return rest.length > 0 && rest.every((word) => isReference(word) || (COMMIT.test(word) && /\d/.test(word)));
}
