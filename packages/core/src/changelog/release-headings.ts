import { compareVersions } from "../versions/compare-versions.js";
import { parseVersion, type Version } from "../versions/parse-version.js";
import type { Heading } from "./find-headings.js";
import { isPendingTitle } from "./pending-words.js";

export interface ReleaseHeading extends Heading {
  readonly version: Version;
}

interface Title {
  readonly version: Version;
  /** The words before the version, such as a package's name. */
  readonly name: string;
  /** It has fewer than three numbers and is not a known release, so it may name a series. */
  readonly isShort: boolean;
  /** A word follows the version. */
  readonly goesOn: boolean;
}

/** What this project's versions may look like. */
interface Habits {
  readonly dates: boolean;
  readonly loneNumbers: boolean;
  /** Whether a known release is spelt exactly like this version. */
  has(version: Version): boolean;
}

/** Only this much of a title is read. That is enough to reach the version, and keeps the patterns below fast. */
const LONGEST_TITLE = 400;
const MARKUP = /\]\([^)]*\)|\]\[[^\]]*\]|<\/?[a-z][^>]*>|\{#[^}]*\}|:[a-z_]+:|&#?\w+;/gi;
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
const DATE = new RegExp(
  `\\b(?:\\d{4}[-/]\\d\\d?[-/]\\d\\d?|\\d{4}\\.(?:0\\d\\.\\d\\d?|\\d\\d\\.0\\d)|(?<![v.])\\d\\d?[-/.]\\d\\d?[-/.](?:19|20)\\d\\d(?=.*\\d\\.\\d)|` +
    `${MONTH} \\d\\d?(?:st|nd|rd|th)?,? \\d{4}|(?<!\\.)(?:\\d\\d? )?${MONTH},? \\d{4})\\b`,
  "gi",
);
const START = String.raw`(?<![\p{L}\d.])v?\.?`;
const SUFFIX = String.raw`(-[\da-z]+(?:[.-][\da-z]+)*|\.?[a-z]+\.?\d*)?`;
const VERSION = new RegExp(String.raw`${START}((?:\d+!)?\d+(?:\.\d+){1,3})${SUFFIX}`, "iu");
const LONE_NUMBER = new RegExp(String.raw`${START}(\d+)${SUFFIX}`, "iu");
const FILLER =
  /\b(?:(?:changes|change ?log|what.s new|new|notes)(?: in| for)?|(?:major |minor |patch )?releas(?:e|ed)|version|ver|tag)\b/gi;
const PROSE =
  /^(?:to|from|since|before|after|for|with|of|on|in|and|than|until|requires?|drop|bump|migrat\w+|upgrad\w+)$/i;

/**
 * The headings that stand for releases, in the file's order, and those marked as not released yet.
 * The `known` versions tell whether this project's versions may look like a date or a plain number.
 */
export function releaseHeadings(
  headings: readonly Heading[],
  known: readonly Version[],
): { releases: ReleaseHeading[]; unreleased?: Heading; pending: Heading[] } {
  const habits = {
    dates: known.some(({ numbers: [first = 0] }) => first > 1900),
    loneNumbers: known.some(({ numbers }) => numbers.length === 1),
    has: ({ text }: Version) => known.some((version) => version.text === text),
  };
  const titles = headings.map((heading) => readAnchor(heading) ?? readTitle(heading.title, habits));
  const uses = new Map<string, number>();
  for (const { name } of titles.filter((title) => title !== null)) uses.set(name, (uses.get(name) ?? 0) + 1);

  const releases: ReleaseHeading[] = [];
  const pending: Heading[] = [];
  /** The level of the release whose section this is. */
  let inside = Number.POSITIVE_INFINITY;
  let last: Title | undefined;
  for (const [at, heading] of headings.entries()) {
    const plain = heading.title.slice(0, LONGEST_TITLE).replace(MARKUP, " ");
    const isNested = heading.level > inside;
    const isAboveReleases = releases.length === 0 && !isNested;
    const isDraft = heading.isDraft || (!heading.isReleased && isPendingTitle(plain, { isAboveReleases }));
    if (isDraft && !(isNested && pending.length > 0)) pending.push({ ...heading, version: titles[at]?.version });
    const read = isDraft ? null : titles[at];
    const isRelease = read && (isNested ? isNestedRelease(read, last) : !isProse(read, uses.get(read.name) ?? 0));
    if (isRelease) {
      // "2.0" with releases under it was a series, and "Kite 2.0.0" at the top was the file's title.
      const above = releases.at(-1);
      const wasTitle = above?.level === 1 && above.start === headings[0]?.start && last?.name !== read.name;
      if (above && heading.level > above.level && (last?.isShort || wasTitle)) releases.pop();
      releases.push({ ...heading, version: read.version });
      last = read;
    }
    if (!isNested) inside = isRelease || isDraft ? heading.level : Number.POSITIVE_INFINITY;
  }
  return { releases, unreleased: pending[0], pending };
}

/** "Python 3.12.0 support" is a topic. "Kite 1.1.0 Falcon" is a release, where other headings name Kite too. */
function isProse({ name, isShort, goesOn, version }: Title, usesOfName: number): boolean {
  return goesOn && (isShort || version.numbers.length === 1 || (name !== "" && usesOfName < 2));
}

/** Some tools put patch releases one level down, but "Node 18.0.0" or "2.0.0 roadmap" there is only a subheading. */
function isNestedRelease({ version, name, isShort, goesOn }: Title, last: Title | undefined): boolean {
  if (isShort || (name !== "" && name !== last?.name)) return false;
  return !goesOn || (last !== undefined && (last.isShort || compareVersions(version, last.version) < 0));
}

/** If the anchor is named after a version in the title, the heading is that release, whatever else the title says. */
function readAnchor({ anchor, title, version: settled }: Heading): Title | null {
  if (settled) return { version: settled, name: "", isShort: false, goesOn: false };
  const version = anchor === undefined ? null : parseVersion(anchor.replace(/^v/, ""));
  const isMeant = version && (version.numbers.length > 2 || anchor === version.text);
  return isMeant && title.includes(version.text.replace(/\+.*/, ""))
    ? { version, name: "", isShort: false, goesOn: false }
    : null;
}

/** A date or a plain number counts as the version if the project has such versions, or if a date follows it. */
function findVersion(written: string, habits: Habits): { plain: string; match: RegExpExecArray | null } {
  const plain = written.replace(DATE, " ");
  const match = VERSION.exec(plain);
  if (match) return { plain, match };
  const withDotted = written.replace(DATE, (date) => (/^\d{4}\./.test(date) ? date : " "));
  const isDated = withDotted !== written;
  const dotted = habits.dates || isDated ? VERSION.exec(withDotted) : null;
  if (dotted) return { plain: withDotted, match: dotted };
  return {
    plain,
    match: habits.loneNumbers || (isDated && /^\W*v?\d+\W*$/.test(plain)) ? LONE_NUMBER.exec(plain) : null,
  };
}

/** A heading may spell the version as its tag does, such as `kite-8_5_0`, or `1.7-1` if 1.7.1 is a release. */
function withDots(title: string, habits: Habits): string {
  return title.replace(/(?<=\d)_(?=\d)/g, ".").replace(/(?<![\d.])\d+(?:\.\d+)+-\d+/g, (written) => {
    const version = parseVersion(written.replace("-", "."));
    return version && habits.has(version) ? version.text : written;
  });
}

/** Reads a title's version. Only a date, words such as "Version" and a project's name may come before it. */
function readTitle(title: string, habits: Habits): Title | null {
  if (!/\d/.test(title)) return null;
  const written = title.slice(0, LONGEST_TITLE).replace(MARKUP, " ").replaceAll("\\", "");
  const { plain, match } = findVersion(withDots(written, habits), habits);
  if (!match) return null;
  const [whole, numbers = "", suffix = ""] = match;
  // `5.4.x` is a series, not a release.
  if (/^\.x$/i.test(suffix) || plain.startsWith(".*", match.index + whole.length)) return null;

  const before = plain.slice(0, match.index).replace(FILLER, " ");
  const words = before.split(/\s+/).filter((word) => /[\p{L}\d]/u.test(word));
  if (words.length > 3 || words.some((word) => PROSE.test(word))) return null;
  const after = plain.slice(match.index + whole.length).replace(FILLER, " ");
  const goesOn = /^ +\p{L}/u.test(after);

  // Any word marks a prerelease, as in Ruby's `1.0.0.beta.2`.
  const version = parseVersion(numbers + suffix) ?? parseVersion(`${numbers}-pre`);
  const name = words.join(" ").replace(/[^\p{L}\d]/gu, "");
  return version && { version, name, isShort: version.numbers.length < 3 && !habits.has(version), goesOn };
}
