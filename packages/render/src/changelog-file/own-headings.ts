import type { Release } from "@trailnote/core";
import { parseVersion } from "@trailnote/core";
import type { Heading } from "./find-headings.js";

// A template may open a release with any text. What it writes for a made-up release shows how to know the real ones.

const [NAME, NUMBER] = ["Qzname", "987.654.321"];
const TIME = "2001-01-01T00:00:00+00:00";

export const SAMPLE_RELEASE: Release = {
  package: NAME,
  version: NUMBER,
  tag: NUMBER,
  previousTag: null,
  released: true,
  prerelease: false,
  date: TIME.slice(0, 10),
  time: TIME,
  bump: "none",
  url: null,
  commits: [],
  sections: [],
  people: [],
  message: null,
  tagger: { name: NAME, email: NAME, time: TIME },
};

const VERSION = String.raw`(?:\S{0,100}?[-@/])?v?(\d(?:[\w.+!-]{0,100}\w)?)`;
const VARYING = new RegExp(`(${NAME}|\\b(?:Jan(?:uary)?|Mon(?:day)?)\\b|\\d+(?:st)?|\\n)`, "i");

function patternFor(text: string): string {
  const parts = text.split(VARYING).map((part, at) => {
    if (at % 2 === 0) return part.replace(/[^\w ]/g, (one) => (one < "\x80" ? `\\${one}` : one));
    return part === "\n" ? String.raw`(?:\r*\n|\r)` : String.raw`[\w@]\S{0,100}`;
  });
  return parts.join("");
}

/** From what a template wrote for `SAMPLE_RELEASE`: all up to the version, and for a start with no word, what follows it. */
export function openingOf(sample: string): RegExp | undefined {
  const at = sample.indexOf(NUMBER);
  if (at < 0) return undefined;
  const lead = sample.slice(0, at);
  const hasWord = /\p{L}{2}/u.test(lead.replace(new RegExp(VARYING, "gi"), ""));
  const trail = hasWord ? "" : (/^[^\p{L}\p{N}\n]*[\p{L}\n]?/u.exec(sample.slice(at + NUMBER.length))?.[0] ?? "");
  return new RegExp(`^${patternFor(lead)}${VERSION}${patternFor(trail.replace(/\p{L}$/u, ""))}.*`, "gm");
}

/** The comment that stands above a release which nothing else would show to be one. */
export const markFor = (version: string): string => `release ${version}`;
const MARK = /^(?:<!--|\.\.|#) release (\S+)(?: -->)?[ \t]*$/gm;

/** The releases that a comment marks, or that open as the template's do. */
export function ownHeadings(text: string, opening: RegExp | undefined, takesLoneNumbers: boolean): Heading[] {
  const matches = [...text.matchAll(MARK), ...(opening ? text.matchAll(opening) : [])];
  return matches.flatMap(({ 0: title, 1: written = "", index: start }) => {
    const version = parseVersion(written);
    const isVersion = version && (version.numbers.length > 1 || takesLoneNumbers);
    return isVersion ? [{ start, level: 2, title, anchor: undefined, version }] : [];
  });
}

/** The comment that stands below a release whose own text would read as another release. */
export const endMarkFor = (version: string): string => `${markFor(version)} ends`;
const END_MARK = /^(?:<!--|\.\.|#) release (\S+) ends(?: -->)?[ \t]*$/gm;

/** All the headings between a release's two marks count as one, which has the level of the release's title. */
export function withinMarksAsOne(text: string, headings: readonly Heading[]): readonly Heading[] {
  const ends = new Map(Array.from(text.matchAll(END_MARK), ({ 1: version, index }) => [version, index]));
  if (ends.size === 0) return headings;
  const marks = new Map(Array.from(text.matchAll(MARK), ({ 1: version, index }) => [index, version]));
  const kept: Heading[] = [];
  let end = -1;
  for (const [at, heading] of headings.entries()) {
    const { start, version } = heading;
    if (start < end) continue;
    end = ends.get(marks.get(start)) ?? -1;
    const next = headings[at + 1];
    const isTitle = next && version && next.start < end && next.title.includes(version.stable);
    kept.push(isTitle ? { ...next, start, version } : heading);
  }
  return kept;
}
