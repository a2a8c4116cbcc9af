import SemVer from "semver/classes/semver.js";
import valid from "semver/functions/valid.js";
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
const PROSE =
  /^(?:to|from|since|before|after|for|with|of|on|in|and|than|until|requires?|drop|bump|migrat\w+|upgrad\w+)$/i;

/** The headings that stand for releases, in the file's order. */
export function releaseHeadings(headings: readonly Heading[]): ReleaseHeading[] {
  const releases: ReleaseHeading[] = [];
  /** The level of the release whose section this is. */
  let inside = Number.POSITIVE_INFINITY;
  let last: Title | undefined;
  for (const heading of headings) {
    const read = readAnchor(heading) ?? readTitle(heading.title);
    const isNested = heading.level > inside;
    // "Node 18.0.0" under a release is a part of it. "1.0.1" is not: some tools set patches a level down.
    const isRelease = read && !(isNested && (read.isShort || (read.name !== "" && read.name !== last?.name)));
    if (isRelease) {
      // "Kite 2.0 changelog" with releases under it was a title, not one of them.
      if (last?.isShort && heading.level > (releases.at(-1)?.level ?? 6)) releases.pop();
      releases.push({ ...heading, version: read.version });
      last = read;
    }
    if (!isNested) inside = isRelease || isUnreleased(heading) ? heading.level : Number.POSITIVE_INFINITY;
  }
  return releases;
}

export function isUnreleased({ title }: Heading): boolean {
  return /^\W*(?:unreleased|upcoming|next\b|in development)/i.test(title.slice(0, LONGEST_TITLE).replace(MARKUP, " "));
}

/** An anchor named for a version that the title holds settles it, whatever else the title says. */
function readAnchor({ anchor, title }: Heading): Title | null {
  const version = valid(anchor);
  return version && title.includes(version) ? { version: new SemVer(version), name: "", isShort: false } : null;
}

/** A version, with at most a date, words such as "Version" and a project's name before it. */
function readTitle(title: string): Title | null {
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
  const isPlain = words.length === 0 && patch !== undefined;
  if (!isPlain && /^ +\p{L}/u.test(after)) return null;

  const core = [major, minor, patch ?? 0].map(Number).join(".");
  // Python and Ruby write a prerelease with no hyphen: `1.0.0rc1`, `1.0.0.beta.2`.
  const version = suffix === "" ? valid(core) : (valid(`${core}-${suffix.replace(/^[-.]/, "")}`) ?? valid(`${core}-0`));
  const name = words.join(" ").replace(/[^\p{L}\d]/gu, "");
  return version === null ? null : { version: new SemVer(version), name, isShort: patch === undefined };
}
