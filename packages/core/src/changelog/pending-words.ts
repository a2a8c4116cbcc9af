// The words with which changelogs mark work that is not released yet.

/** These mean the same wherever a heading begins with them. */
const CERTAIN = /^\W*(?:unreleased|upcoming|in development|next(?: release| version|\W*$))/i;

const MARKS = [
  "un-?released",
  "not (?:yet )?released(?: yet)?",
  "to be (?:released|determined|announced|decided)",
  "tb[adr]",
  "wip",
  "(?:work )?in[ -]progress",
  "(?:in|under)[ -]dev(?:elopment)?",
  "upcoming",
  "forthcoming",
  "pending",
  "draft",
  "release ?date",
  "v?\\.?next",
  "dev(?:el(?:opment)?)?",
  "snapshot",
  "[xy?]{4}[-/.][xm?\\d]{2}[-/.][xd?]{2}",
  "\\d{4}[-/.][xm?\\d]{2}[-/.][xd?]{2}",
].join("|");
/** Branches, and words that can also describe a release that is out. They count only where there is no version. */
const NAMES = "master|main|head|trunk|latest changes|future|current|git|(?:[x?]\\.){1,2}[xyz?]|x\\.y(?:\\.z)?|\\?{2,}";
const FILLER = /\b(?:changes?|release[sd]?|version|notes?|branch|date|status|in|on|since|yet|the|for|what.s new)\b/gi;
const wordPattern = (words: string): RegExp => new RegExp(`(?<![\\p{L}\\d])(?:${words})(?![\\p{L}])`, "giu");
const MARK = wordPattern(MARKS);
const MARK_OR_NAME = wordPattern(`${MARKS}|${NAMES}`);
const VERSION = /v?\d+(?:\.[\dx]+)+(?:[-.]?(?:alpha|beta|rc|[ab])\.?\d*)?/gi;
const DATE = /\b\d{4}[-/]\d\d?[-/]\d\d?\b/;

/** A title without its marks for pending work, such as `(WIP)` or `- TBD`. */
export function withoutPendingMarks(title: string): string {
  return title
    .replace(MARK, "\0")
    .replace(/[-–—:,/ ]*(?:[([*_]+[\0 ]+[)\]*_]+|\0\d*)/g, "")
    .trimEnd();
}

/** Whether a text says nothing but that there is no release yet, as a line in place of the date does. */
export function isPendingLine(line: string): boolean {
  const rest = line.replace(MARK, "");
  return rest !== line && !/[\p{L}\d]/u.test(rest.replaceAll("_", " ").replace(FILLER, ""));
}

/** Words such as "dev" and "main" have other meanings, so they count only above the first release. */
export function isPendingTitle(title: string, { isAboveReleases }: { isAboveReleases: boolean }): boolean {
  if (CERTAIN.test(title)) return !/^\W*upcoming (?:\w+ )?(?:breaking|deprecat|removal)/i.test(title);
  if (!isAboveReleases) return false;
  if (/\d\W+unreleased\W*$/i.test(title) || /\(unreleased\)/i.test(title)) return true;
  if (DATE.test(title)) return false;
  const [before = "", after] = title.split(VERSION);
  const wordsIn = (text: string): number => text.replace(FILLER, " ").match(/\p{L}+/gu)?.length ?? 0;
  if (after === undefined) return title.search(MARK_OR_NAME) >= 0 && wordsIn(title.replace(MARK_OR_NAME, " ")) === 0;
  // Before a version, a word such as "next" can be a part of the project's name.
  const rest = after.replace(/\.x\b/i.test(title) ? MARK_OR_NAME : MARK, " ");
  return isPendingLine(before.replace(/^\p{L}+ $/u, "")) || (rest !== after && wordsIn(rest) <= 2);
}
