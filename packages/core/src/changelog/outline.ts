import { compareVersions } from "../versions/compare-versions.js";
import type { Version } from "../versions/parse-version.js";
import type { Heading } from "./find-headings.js";
import { plainTextHeadings } from "./plain-text-headings.js";
import { type ReleaseHeading, releaseHeadings } from "./release-headings.js";
import { ownHeadings, withinMarksAsOne } from "./release-marks.js";
import type { Syntax } from "./syntax.js";

export interface ReleaseSection extends ReleaseHeading {
  readonly end: number;
}

/** Where a changelog keeps its releases. */
export interface Outline {
  readonly headings: readonly Heading[];
  /** In the file's order. Each ends at the next release or at `Unreleased`, and the last one ends at `end`. */
  readonly sections: readonly ReleaseSection[];
  readonly isOldestFirst: boolean;
  /** The headings that say that their work is not released yet. */
  readonly pending: readonly Heading[];
  /** The version that the section for unreleased work names. */
  readonly draft: Version | undefined;
  /** Where the releases end, or would start in a file that has none. */
  readonly end: number;
}

const FOOT_LINE = /^(?:\[[^\]]+\]:.*|\.\. _.+: \S+|<!--(?! release ).*-->|)$/;

interface OutlineOptions {
  /** Matches the text with which a template opens each release. */
  readonly opening?: RegExp | undefined;
  /** Titles that belong to a release, whatever their level. */
  readonly parts?: readonly string[] | undefined;
  /** The file's name shows no markup, so its releases may begin with an ordinary line. */
  readonly isPlainText?: boolean | undefined;
}

/** Finds a changelog's releases. The `known` versions tell whether a date or a plain number can be a version. */
export function readOutline(
  text: string,
  syntax: Syntax,
  known: readonly Version[],
  { opening, parts, isPlainText }: OutlineOptions = {},
): Outline {
  const takesLoneNumbers = known.some(({ numbers }) => numbers.length === 1);
  const own = ownHeadings(text, opening, takesLoneNumbers);
  function outlineWith(usual: readonly Heading[]): Outline {
    const byStart = new Map([...own, ...usual].map((heading) => [heading.start, heading]));
    for (const { start, version } of own) byStart.set(start, { ...(byStart.get(start) as Heading), version });
    const headings = [...byStart.values()].sort((a, b) => a.start - b.start);
    return outlineOf(text, withinMarksAsOne(text, headings), known, parts);
  }
  const outline = outlineWith(syntax.headings(text));
  if (!isPlainText) return outline;
  const plain = plainTextHeadings(text);
  // Releases that were added in another style, such as Trailnote's own, still count.
  const others = [...outline.pending, ...outline.sections].map((heading) => ({ ...heading, level: 1 }));
  return plain.length > outline.sections.length ? outlineWith([...others, ...plain]) : outline;
}

function outlineOf(
  text: string,
  headings: readonly Heading[],
  known: readonly Version[],
  parts: readonly string[] = [],
): Outline {
  const { releases: found, unreleased, pending } = releaseHeadings(headings, known);
  // One release can have a marker comment, a template's opening line and a title, so merge them.
  const releases: ReleaseHeading[] = [];
  for (const heading of found) {
    const above = releases.at(-1)?.version.text === heading.version.text ? releases.pop() : undefined;
    releases.push(above ? { ...heading, start: above.start } : heading);
  }
  const last = found.at(-1);
  const following = last
    ? firstAfterReleases(headings, releases[0] ?? last, last, parts)
    : firstAfterIntroduction(headings, unreleased);
  const end = following?.start ?? startOfFoot(text);
  const sections = releases.map((release, at) => {
    const next = releases[at + 1]?.start ?? end;
    const isCutShort = unreleased && unreleased.start > release.start && unreleased.level <= release.level;
    return { ...release, end: isCutShort ? Math.min(next, unreleased.start) : next };
  });

  const rises = releases.reduce(
    (sum, { version }, at) => sum + Math.sign(compareVersions(version, releases[at - 1]?.version ?? version)),
    0,
  );
  const endsUnreleased = unreleased !== undefined && unreleased.start === following?.start;
  return {
    headings,
    sections,
    isOldestFirst: rises === 0 ? endsUnreleased : rises > 0,
    end,
    pending,
    draft: unreleased?.version,
  };
}

/** Returns the section before which a release is inserted, or undefined if the release goes last. */
export function sectionAfter(outline: Outline, version: Version): ReleaseSection | undefined {
  const direction = outline.isOldestFirst ? 1 : -1;
  return outline.sections.find((section) => compareVersions(section.version, version) * direction > 0);
}

/** Some tools put subheadings at the release's own level. A title that other releases have too is such a subheading. */
function firstAfterReleases(
  headings: readonly Heading[],
  first: Heading,
  last: Heading,
  known: readonly string[],
): Heading | undefined {
  const later = headings.filter(({ start, level }) => start > last.start && level <= last.level);
  if (later.length === 0) return undefined;
  const parts = new Set(
    headings.filter(({ start }) => start > first.start && start < last.start).map(({ title }) => title),
  );
  return later.find(({ title }) => !parts.has(title) && !known.includes(title));
}

/** For a file with no versions, finds the heading after `Unreleased`, or else the first heading with a number in it. */
function firstAfterIntroduction(headings: readonly Heading[], unreleased?: Heading): Heading | undefined {
  return headings.find(({ start, level, title }, at) =>
    unreleased ? start > unreleased.start && level <= unreleased.level : (at > 0 || level > 1) && /\d/.test(title),
  );
}

/** Link definitions and one-line comments at the end of the file stay at its end. */
function startOfFoot(text: string): number {
  let foot = text.length;
  for (let end = text.length; end > 0; ) {
    let start = end;
    while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
    const line = text.slice(start, end).trim();
    if (!FOOT_LINE.test(line)) break;
    // A comment with no text above it is an introduction.
    if (start === 0 && !line.startsWith("[")) return text.length;
    if (line !== "") foot = start;
    end = start - 1;
  }
  return foot;
}
