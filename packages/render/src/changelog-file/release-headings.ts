import type SemVer from "semver/classes/semver.js";
import parse from "semver/functions/parse.js";
import type { Heading } from "./find-headings.js";

export interface ReleaseHeading extends Heading {
  readonly version: SemVer;
}

interface Title {
  readonly version: SemVer;
  /** The words before the version, such as a package's name. */
  readonly name: string;
  /** It has two numbers only. */
  readonly isShort: boolean;
  /** A word follows the version. */
  readonly goesOn: boolean;
}

/** No release's title needs more to reach its version, and the patterns below stay cheap. */
const LONGEST_TITLE = 400;
const MARKUP = /\]\([^)]*\)|\]\[[^\]]*\]|<\/?[a-z][^>]*>|\{#[^}]*\}|:[a-z_]+:|&#?\w+;/gi;
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
const DATE = new RegExp(
  `\\b(?:\\d{4}[-/]\\d\\d?[-/]\\d\\d?|\\d{4}\\.(?:0\\d\\.\\d\\d?|\\d\\d\\.0\\d)|(?<![v.])\\d\\d?[-/.]\\d\\d?[-/.](?:19|20)\\d\\d(?=.*\\d\\.\\d)|` +
    `${MONTH} \\d\\d?(?:st|nd|rd|th)?,? \\d{4}|(?<!\\.)(?:\\d\\d? )?${MONTH},? \\d{4})\\b`,
  "gi",
);
const VERSION = /(?<![\p{L}\d.])v?\.?(\d+)\.(\d+)(?:\.(\d+))?(-[\da-z]+(?:[.-][\da-z]+)*|\.?[a-z]+\.?\d*)?/iu;
const FILLER =
  /\b(?:(?:changes|change ?log|what.s new|new|notes)(?: in| for)?|(?:major |minor |patch )?releas(?:e|ed)|version|ver|tag)\b/gi;
const UNRELEASED = /^\W*(?:unreleased|upcoming|in development|next(?: release| version|\W*$))/i;
const PROSE =
  /^(?:to|from|since|before|after|for|with|of|on|in|and|than|until|requires?|drop|bump|migrat\w+|upgrad\w+)$/i;

/** The headings that stand for releases, in the file's order, and the one for work that is not released yet. */
export function releaseHeadings(headings: readonly Heading[]): { releases: ReleaseHeading[]; unreleased?: Heading } {
  const titles = headings.map((heading) => readAnchor(heading) ?? readTitle(heading.title));
  const uses = new Map<string, number>();
  for (const { name } of titles.filter((title) => title !== null)) uses.set(name, (uses.get(name) ?? 0) + 1);

  const releases: ReleaseHeading[] = [];
  let unreleased: Heading | undefined;
  /** The level of the release whose section this is. */
  let inside = Number.POSITIVE_INFINITY;
  let last: Title | undefined;
  for (const [at, heading] of headings.entries()) {
    const plain = heading.title.slice(0, LONGEST_TITLE).replace(MARKUP, " ");
    const isDraft = UNRELEASED.test(plain) || (releases.length === 0 && /\d\W+unreleased\W*$/i.test(plain));
    if (isDraft) unreleased ??= heading;
    const read = isDraft ? null : titles[at];
    const isNested = heading.level > inside;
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
  return { releases, unreleased };
}

/** "Python 3.12.0 support" is a topic. "Kite 1.1.0 Falcon" is a release, where other headings name Kite too. */
function isProse({ name, isShort, goesOn }: Title, usesOfName: number): boolean {
  return goesOn && (isShort || (name !== "" && usesOfName < 2));
}

/** Some tools set patches a level down. "Node 18.0.0" and "2.0.0 roadmap" under a release are parts of it. */
function isNestedRelease({ version, name, isShort, goesOn }: Title, last: Title | undefined): boolean {
  if (isShort || (name !== "" && name !== last?.name)) return false;
  return !goesOn || (last !== undefined && (last.isShort || version.compare(last.version) < 0));
}

/** An anchor named for a version that the title holds settles it, whatever else the title says. */
function readAnchor({ anchor, title }: Heading): Title | null {
  const version = anchor === undefined ? null : parse(anchor);
  return version && title.includes(version.version) ? { version, name: "", isShort: false, goesOn: false } : null;
}

/** A version, with at most a date, words such as "Version" and a project's name before it. */
function readTitle(title: string): Title | null {
  if (!/\d/.test(title)) return null;
  const written = title.slice(0, LONGEST_TITLE).replace(MARKUP, " ").replaceAll("\\", "");
  const plain = written.replace(DATE, " ");
  const match = VERSION.exec(plain);
  if (!match) return null;
  const [whole, major, minor, patch, suffix = ""] = match;
  // `5.4.x` is a series, not a release.
  if (/^\.x$/i.test(suffix) || plain.startsWith(".*", match.index + whole.length)) return null;

  const before = plain.slice(0, match.index).replace(FILLER, " ");
  const words = before.split(/\s+/).filter((word) => /[\p{L}\d]/u.test(word));
  if (words.length > 3 || words.some((word) => PROSE.test(word))) return null;
  const after = plain.slice(match.index + whole.length).replace(FILLER, " ");
  const goesOn = /^ +\p{L}/u.test(after);

  const core = [major, minor, patch ?? 0].map(Number).join(".");
  // Python and Ruby write a prerelease with no hyphen: `1.0.0rc1`, `1.0.0.beta.2`.
  const version = suffix === "" ? parse(core) : (parse(`${core}-${suffix.replace(/^[-.]/, "")}`) ?? parse(`${core}-0`));
  const name = words.join(" ").replace(/[^\p{L}\d]/gu, "");
  return version === null ? null : { version, name, isShort: patch === undefined, goesOn };
}
