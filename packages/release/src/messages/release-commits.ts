import { splitTag } from "@trailnote/core";
import { RELEASED } from "./own-keys.js";
import type { ParsedCommit } from "./read-message.js";

/** What the repository knows of the tag that a `Released` trailer names. */
export interface TagKnowledge {
  /** The commit that the tag is on; undefined where there is no such tag. */
  commitOf(tag: string): string | undefined;
  /** Whether a release here could be given this name. */
  isOwnSpelling(tag: string): boolean;
  /** Whether a tag's own message says that it marks this commit as a release's. */
  isMarked(commit: string): boolean;
}

const DEFAULT_SUBJECT = "Release {tag}";
/** Far more than any monorepo releases at once. It bounds the time. */
const MAX_TAGS = 10_000;
const RELEASE_WORD = /\b(?:releas(?:e|es|ing)|versions?|publish|ship)\b/i;
const PLACEHOLDER = /\{(?:tag|version)\}/;

const isReleased = ({ key }: { key: string }): boolean => key === RELEASED;

/**
 * The tags of the releases that a commit was made for; none for an ordinary commit. Such a commit makes no entry, and
 * other projects use the key `Released` for dates and for where a bug came out, so the trailer alone is not enough.
 */
export function releasesMadeBy(
  { commit, statements, parts }: ParsedCommit,
  tags: TagKnowledge,
  releaseSubject = DEFAULT_SUBJECT,
): string[] {
  if (!commit.trailers.some(isReleased)) return [];
  const named = commit.trailers
    .filter(isReleased)
    .slice(0, MAX_TAGS)
    .map(({ value }) => value);
  if (tags.isMarked(commit.id)) return named;
  const subject = commit.subject.slice(0, 1000);
  const isNews = statements.some(({ facts }) => facts.note || facts.section !== undefined || facts.breaking);
  const isOfRelease = [subject, ...parts().map((part) => part.subject)].some((one) => RELEASE_WORD.test(one));

  return named.filter((tag) => {
    const version = /\s/.test(tag) ? undefined : splitTag(tag)?.version.text;
    if (version === undefined) return false;
    const isNamed = subject.includes(tag) || subject.includes(version) || /\d packages/.test(subject);
    const fits = (template: string): boolean => {
      const [opening = "", ...rest] = template.trim().split(PLACEHOLDER);
      return (
        subject.startsWith(opening) && rest.every((part) => subject.includes(part)) && (isNamed || rest.length === 0)
      );
    };
    if (fits(releaseSubject) || fits(DEFAULT_SUBJECT)) return true;
    // The subject was reworded, or the setting has changed since.
    const tagged = tags.commitOf(tag);
    if (tagged !== undefined) return !isNews && (tagged === commit.id || isNamed);
    return !isNews && (isNamed || isOfRelease) && tags.isOwnSpelling(tag);
  });
}
