import type { WrittenText } from "../plan.js";
import { compareVersions } from "../versions/compare-versions.js";
import { parseVersion, type Version } from "../versions/parse-version.js";
import { DATE_PATTERN } from "./dates.js";
import { debian } from "./debian-syntax.js";
import type { Heading } from "./find-headings.js";
import { markdown } from "./markdown-syntax.js";
import { markupOf, templateFor } from "./markup.js";
import { type Outline, readOutline } from "./outline.js";
import { isPendingLine } from "./pending-words.js";
import { rst } from "./rst-syntax.js";
import { DEFINITION } from "./section-body.js";
import { sectionOfTitle } from "./section-titles.js";
import { keyOf } from "./version-key.js";

/** A changelog that people write by hand, split into its sections. */
export interface Changelog {
  /** With `\n` line ends. */
  readonly text: string;
  readonly markup: WrittenText["markup"];
  readonly outline: Outline;
  /** The sections of the releases that are out, newest first. */
  readonly released: readonly ChangelogSection[];
  /** The sections that await a release, ending with the one next to the latest release. */
  readonly pending: readonly ChangelogSection[];
}

export interface ChangelogSection {
  readonly start: number;
  readonly end: number;
  readonly title: string;
  readonly version: Version | undefined;
  /** The title with its anchor and its underline, and the lines below it that give the date or a comparison link. */
  readonly heading: string;
  /** The line ends between the heading and the body. */
  readonly gap: string;
  /** All the rest, with the blank lines that end it. */
  readonly body: string;
}

const DATE = new RegExp(DATE_PATTERN, "i");
const DATE_LINE_WORDS = /\b(?:released?|published|date|on|at|as of)\b|<\/?\w+>/gi;
const COMPARISON_LINE = /^\W*(?:[\w ]{0,30}\W{0,4})?\(?https?:\/\/\S+\/compare\/\S+$/;
const ABOVE_TITLE =
  /^(?:\s*|<(?:a|span|div|details)\b[^>]*>(?:<\/\w+>)?|\.\. _.+:|(?:<!--|\.\.|#) release \S+(?: -->)?)$/i;
const RULE = /^([!-/:-@[-`{-~])\1+\s*$/;

/** `name` is the file's path, and `tagged` are the versions that have a tag. */
export function readChangelog(text: string, name: string, tagged: readonly string[]): Changelog {
  const known = tagged.flatMap((version) => parseVersion(version) ?? []);
  const named = markupOf(name);
  const syntax = { rst, debian, markdown }[templateFor(name) ?? "markdown"];
  const outline = readOutline(text, syntax, known, { isPlainText: named === "text" && syntax !== debian });
  const markup = named === "text" || named === "html" ? markupByContent(text) : named;

  const inOrder = <Item>(items: readonly Item[]): readonly Item[] =>
    outline.isOldestFirst ? items.toReversed() : items;
  const sections = inOrder(outline.sections).map((section) => sectionAt(text, section, section.end));
  const taggedKeys = new Set(known.map(keyOf));
  const isTagged = ({ version }: Pick<Heading, "version">): boolean => !!version && taggedKeys.has(keyOf(version));
  function awaitsTag(section: ChangelogSection, at: number): boolean {
    const { version, heading } = section;
    // Without any tag, only the dates tell the releases that are out from the one that is not.
    if (known.length === 0) return at === 0 && !DATE.test(heading);
    if (!isTagged(section) && heading.split("\n").some(isPendingLine)) return true;
    if (!version) return false;
    if (isTagged(section)) return at === 0 && isRenamedOnRelease(version, sections, known);
    // On a maintenance branch, the tags of higher lines belong to other branches.
    const below = sections[at + 1];
    const continuesLine = below && isTagged(below) && below.version?.numbers[0] === version.numbers[0];
    if (continuesLine && !DATE.test(heading)) return true;
    return known.every((tag) => isCandidateOf(tag, version) || compareVersions(tag, version) < 0);
  }
  const firstReleased = sections.findIndex((section, at) => !awaitsTag(section, at));
  const released = firstReleased < 0 ? [] : sections.slice(firstReleased);

  const boundary = released[0]?.start ?? (outline.isOldestFirst ? -1 : text.length);
  const marked = outline.pending
    .filter(({ start }) => (outline.isOldestFirst ? start > boundary : start < boundary))
    .filter((heading) => standsAmongReleases(heading, outline))
    .filter((heading) => !isTagged(heading) || heading.version?.prerelease.length)
    .map((heading) => sectionAt(text, heading, endOfPending(text, outline, heading)));
  const untagged = sections.slice(0, sections.length - released.length);
  const pending = inOrder([...marked, ...untagged].sort((a, b) => a.start - b.start));
  return { text, markup, outline, released, pending };
}

/** Some projects head the pending notes with the latest prerelease. Their earlier prereleases then have no section. */
function isRenamedOnRelease(
  version: Version,
  sections: readonly ChangelogSection[],
  tagged: readonly Version[],
): boolean {
  if (version.prerelease.length === 0 || tagged.some(({ text }) => text === version.stable)) return false;
  const older = sections.slice(1).flatMap((section) => section.version ?? []);
  const hadPrerelease = ({ text }: Version): boolean => tagged.some((tag) => tag.stable === text && tag.text !== text);
  return older.every(({ prerelease }) => prerelease.length === 0) && older.some(hadPrerelease);
}

/** At another level than the releases, a word such as "Next" is the file's title or a part of some other section. */
function standsAmongReleases({ start, level, title }: Heading, { headings, sections }: Outline): boolean {
  if (sections.length === 0 || sections.some((section) => section.level === level)) return true;
  const parent = headings.findLast((other, at) => at > 0 && other.start < start && other.level < level);
  return parent === undefined && /unreleased/i.test(title);
}

const isCandidateOf = (tag: Version, version: Version): boolean =>
  tag.prerelease.length > 0 && version.prerelease.length === 0;

/** The section that the next release takes: the one that names the `expected` version, or else the lowest. */
export function pendingSection({ pending }: Changelog, expected?: string): ChangelogSection | undefined {
  const stableKey = (text = ""): string | undefined => {
    const stable = parseVersion(parseVersion(text.replace(/^v/, ""))?.stable ?? "");
    return stable ? keyOf(stable) : undefined;
  };
  const sought = stableKey(expected);
  return pending.find(({ version }) => sought !== undefined && stableKey(version?.text) === sought) ?? pending.at(-1);
}

function markupByContent(text: string): WrittenText["markup"] {
  const start = text.slice(0, 20_000);
  if (/^#{1,4} \S/m.test(start) && /^#{2,4} |\]\(http/m.test(start)) return "markdown";
  return /(?<!`)``[^`\s][^`]*``(?!`)|:\w+:`|^\.\. [\w_]/m.test(start) ? "rst" : "text";
}

/** Some files set a release's subheadings at the level of the release itself. */
function endOfPending(text: string, outline: Outline, { start, level }: Heading): number {
  const starts = new Set([...outline.sections, ...outline.pending].map((section) => section.start));
  const following = outline.headings.find(
    (other) =>
      other.start > start && (starts.has(other.start) || (other.level <= level && !sectionOfTitle(other.title))),
  );
  return following?.start ?? (outline.end > start ? outline.end : text.length);
}

/** Most callers read only a few of a long file's sections, so each is split when it is first read. */
function sectionAt(text: string, { start, title, version }: Heading, end: number): ChangelogSection {
  let parts: Pick<ChangelogSection, "heading" | "gap" | "body"> | undefined;
  const split = () => (parts ??= splitSection(text.slice(start, end)));
  return {
    start,
    end,
    title,
    version,
    get heading() {
      return split().heading;
    },
    get gap() {
      return split().gap;
    },
    get body() {
      return split().body;
    },
  };
}

function splitSection(section: string): Pick<ChangelogSection, "heading" | "gap" | "body"> {
  const lines = section.split("\n");
  const title = lines.findIndex((line) => !ABOVE_TITLE.test(line) && !RULE.test(line));
  let last = RULE.test(lines[title + 1] ?? "") ? title + 1 : title;
  for (let at = last + 1; at < lines.length; at++) {
    const line = lines[at]?.trim() ?? "";
    if (belongsToHeading(line)) last = at;
    else if (line !== "") break;
  }
  const heading = lines.slice(0, last + 1).join("\n");
  const [gap = ""] = /^(?:[ \t]*\n)*/.exec(section.slice(heading.length)) ?? [];
  return { heading, gap, body: section.slice(heading.length + gap.length) };
}

function belongsToHeading(line: string): boolean {
  if (line.length > 200 || /^(?:[-*+] |#|<!--)/.test(line) || DEFINITION.test(line)) return false;
  const plain = line.replaceAll("_", " ");
  const rest = plain.replace(DATE, "");
  const isDateLine = rest !== plain && !/[\p{L}\d]/u.test(rest.replace(DATE_LINE_WORDS, ""));
  return isDateLine || isPendingLine(line) || COMPARISON_LINE.test(line);
}
