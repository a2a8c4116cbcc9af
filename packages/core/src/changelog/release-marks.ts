import { parseVersion } from "../versions/parse-version.js";
import type { Heading } from "./find-headings.js";

/** The comment that marks the start of a release whose heading would not be recognised. */
export const markFor = (version: string): string => `release ${version}`;
const MARK = /^(?:<!--|\.\.|#) release (\S+)(?: -->)?[ \t]*$/gm;

/** The releases that a comment marks, or that begin with the template's opening text. */
export function ownHeadings(text: string, opening: RegExp | undefined, takesLoneNumbers: boolean): Heading[] {
  const matches = [...text.matchAll(MARK), ...(opening ? text.matchAll(opening) : [])];
  return matches.flatMap(({ 0: title, 1: written = "", index: start }) => {
    const version = parseVersion(written);
    const isVersion = version && (version.numbers.length > 1 || takesLoneNumbers);
    return isVersion ? [{ start, level: 2, title, anchor: undefined, version }] : [];
  });
}

/** The comment that marks the end of a release whose own text looks like the heading of another release. */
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
