import { displayWidth } from "../pretty/display-width.js";
import { type Heading, type Line, splitLines } from "./find-headings.js";
import type { Syntax } from "./syntax.js";

const RULE = /^([!-/:-@[-`{-~])\1*$/;
const LABEL = /^\.\. _.+:$/;
/** The words that many projects put where the date will go. */
const DRAFT = /^\W*(?:unreleased|not (?:yet )?released|in development)\b/i;
const USUAL_STYLES = [..."=-~^\"'+"];
/** A markdown heading that has strayed into the file ranks below all of its real titles. */
const STRAY_LEVEL = 100;

interface Title extends Heading {
  /** The underline's character, twice where there is an overline too. */
  readonly style: string;
  /** Where the title and its lines start and end. */
  readonly span: readonly [number, number];
}

const isRule = (line: Line): boolean => line.indent === 0 && RULE.test(line.text);

/** A title's level is the order in which its style first appears. */
function titles(text: string): Title[] {
  const lines = splitLines(text);
  const styles: string[] = [];
  const found: Title[] = [];
  for (let at = 0; at < lines.length; at++) {
    const [above, line, below] = [lines[at - 1], lines[at] as Line, lines[at + 1]];
    const hashes = line.indent === 0 ? /^#{2,6}(?= )/.exec(line.text)?.[0] : undefined;
    const plain = { start: line.start, anchor: undefined, title: line.text, style: "", span: [0, 0] as const };
    if (hashes) found.push({ ...plain, level: STRAY_LEVEL + hashes.length, title: line.text.slice(hashes.length) });
    if (hashes || line.text === "" || isRule(line) || !below || !isRule(below)) continue;
    const hasOverline = above?.text === below.text && (found.at(-1)?.span[1] ?? 0) <= above.start;
    if ((line.indent > 0 && !hasOverline) || below.text.length < Math.min(4, line.text.length)) continue;

    const style = below.text.charAt(0).repeat(hasOverline ? 2 : 1);
    if (!styles.includes(style)) styles.push(style);
    const first = hasOverline ? at - 1 : at;
    const next = lines[at + 2]?.text || lines[at + 3]?.text || "";
    found.push({
      ...plain,
      start: startWithLabels(lines, first),
      level: styles.indexOf(style) + 1,
      isDraft: /\d/.test(line.text) && DRAFT.test(next) && next.length < 40,
      style,
      span: [(lines[first] as Line).start, below.start + below.text.length],
    });
    at++;
  }
  return found;
}

/** A label names the title below it, so nothing may come between. */
function startWithLabels(lines: readonly Line[], first: number): number {
  let { start } = lines[first] as Line;
  for (let at = first - 1; lines[at]?.text === "" || LABEL.test(lines[at]?.text ?? ""); at--) {
    if (lines[at]?.text) start = (lines[at] as Line).start;
  }
  return start;
}

export const rst: Syntax = {
  title: "Changelog\n=========\n\n",
  headings: titles,
  comment: (text) => `.. ${text}`,
  fitter(releases, headings) {
    const own = (some: readonly Heading[]): string[] => some.flatMap((one) => (one as Title).style || []);
    const styles = [...new Set([...(headings.length === 0 ? ["="] : own(headings)), ...USUAL_STYLES])];
    const [usual] = own(releases);
    const depth = usual === undefined ? 1 : styles.indexOf(usual);
    return (section) =>
      titles(section)
        .filter(({ style }) => style !== "")
        .reduceRight((text, { title, level, span: [start, end] }) => {
          const style = styles[depth + level - 1] ?? "#";
          const rule = style.charAt(0).repeat(displayWidth(title));
          return `${text.slice(0, start)}${style.length > 1 ? `${rule}\n` : ""}${title}\n${rule}${text.slice(end)}`;
        }, section);
  },
};
