// This scans lines instead of parsing, because remark takes 7.8 s to parse a changelog of 1.4 MB.
import type { Version } from "../versions/parse-version.js";

export interface Heading {
  /** The offset of its first line, which can be an anchor, an overline or a `<details>` just above the title. */
  readonly start: number;
  readonly level: number;
  /** The title's markdown, as it was written. */
  readonly title: string;
  /** The name of that anchor. */
  readonly anchor: string | undefined;
  /** The release's version, if something other than the title gives it, such as a marker comment. */
  readonly version?: Version | undefined;
  /** Something beside the title says that it is not released yet. */
  readonly isDraft?: boolean;
  /** The format says that this is a release, whatever words its title has. */
  readonly isReleased?: boolean;
}

const LINE_END = /\r{0,2}\n|\r/g;
const HASHES = /^(#{1,6})(?:\s|(?=\[|v?\d+\.\d))/;
const HTML_HEADING = /^<h([1-6])[ >]/i;
const UNDERLINE = /^(?:=+|-+)$/;
/** reStructuredText underlines with other characters too. */
const ANY_UNDERLINE = /^([-=~^*+])\1{2,}$/;
/** A line with only a version and a date, whether plain, bold or a `<summary>`. Readers take it for a heading. */
const VERSION_LINE =
  /^(?:<details[^>]*>)?(?:<summary>)?(?:<b>|<strong>|\*\*|__)?(?:version |release )?\[?v?\d+\.\d+\.\d+(?:-[\w.]+)?(?:[-–—\d\s.,:/*_()[\]]|<\/\w+>|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b)*$/i;
const LONGEST_VERSION_LINE = 100;
const ANCHOR = /^<(?:a|span|div) (?:name|id)=[^>]*>(?:<\/\w+>)?$/i;
const LIST_MARKER = /^(?:[-*+]|\d{1,9}[.)])[ \t]+/;
const FENCE = /^(?:`{3,}|~{3,})/;
const RAW_HTML = /^<(pre|script|style|textarea)\b/i;

export interface Line {
  readonly start: number;
  readonly indent: number;
  /** Without the white space at its ends. */
  readonly text: string;
}

/** Finds the headings, and skips those in code, comments, front matter, quotations and list items. */
export function findHeadings(markdown: string): Heading[] {
  const lines = splitLines(markdown);
  const endOfBlock = blockSkipper(lines);
  const headings: Heading[] = [];
  /** The indentation of the open list item's content. */
  let itemIndent = 0;
  let isInParagraph = false;

  for (let at = endOfFrontMatter(lines); at < lines.length; at++) {
    const { indent, text } = lines[at] as Line;
    const continuesParagraph: boolean = isInParagraph;
    isInParagraph = false;
    if (text === "") continue;
    if (indent < itemIndent) itemIndent = 0;
    if (itemIndent > 0 || indent > 3) {
      at = itemIndent > 0 ? endOfBlock(at, text, itemIndent) : at;
      continue;
    }

    const marker = LIST_MARKER.exec(text)?.[0] ?? "";
    itemIndent = marker === "" ? 0 : indent + marker.length;
    const end = endOfBlock(at, text.slice(marker.length), itemIndent);
    if (end > at || marker !== "") {
      at = end;
      continue;
    }

    const hashes = HASHES.exec(text)?.[1];
    const next = lines[at + 1];
    const isVersionLine =
      indent === 0 && text.length < LONGEST_VERSION_LINE && VERSION_LINE.test(text) && !text.endsWith(".");
    const isQuoted = text[0] === ">" || (continuesParagraph && lines[at - 1]?.text[0] === ">");
    const below = next && next.indent < 4 && !isQuoted ? next.text : "";
    const isUnderlined = (!continuesParagraph && UNDERLINE.test(below)) || (isVersionLine && ANY_UNDERLINE.test(below));
    const marked = hashes?.length ?? Number(HTML_HEADING.exec(text)?.[1] ?? 0);
    if (marked > 0 || isUnderlined || (isVersionLine && (!continuesParagraph || text.includes("<summary>")))) {
      const level = marked || (below[0] === "=" ? 1 : 2);
      headings.push({ ...withAnchor(lines, at), level, title: text.slice(hashes?.length).trim() });
      if (marked === 0 && isUnderlined) at++;
    } else isInParagraph = !UNDERLINE.test(text) && !ANCHOR.test(text) && !text.endsWith("-->");
  }
  return headings;
}

export function splitLines(markdown: string): Line[] {
  const lines: Line[] = [];
  for (let start = 0; start <= markdown.length; ) {
    LINE_END.lastIndex = start;
    const end = LINE_END.exec(markdown);
    const line = markdown.slice(start, end?.index);
    const text = line.trim();
    const margin = line.length === text.length ? "" : line.slice(0, line.indexOf(text));
    lines.push({ start, indent: margin === "" ? 0 : margin.replaceAll("\t", "    ").length, text });
    start = end ? LINE_END.lastIndex : Number.POSITIVE_INFINITY;
  }
  return lines;
}

function endOfFrontMatter(lines: readonly Line[]): number {
  if (lines[0]?.text !== "---" || !/^[\w-]+:/.test(lines[1]?.text ?? "")) return 0;
  return lines.findIndex(({ text }, at) => at > 0 && text === "---") + 1;
}

function withAnchor(lines: readonly Line[], at: number): Pick<Heading, "start" | "anchor"> {
  const above = lines[at - 1]?.text === "" ? lines[at - 2] : lines[at - 1];
  const isOverlined =
    above === lines[at - 1] && above?.text[0] === "=" && above.text === lines[at + 1]?.text && !lines[at - 2]?.text;
  if (above && (isOverlined || /^<details[^>]*>$/i.test(above.text))) return { start: above.start, anchor: undefined };
  if (!above || !ANCHOR.test(above.text)) return { start: (lines[at] as Line).start, anchor: undefined };
  return { start: above.start, anchor: /=["']?([^"'\s>]*)/.exec(above.text)?.[1] };
}

/**
 * Gives the last line of the code fence, comment or raw HTML that a line opens, or that line itself.
 * A block that is never closed is a mistake, and must not hide every release below it.
 */
function blockSkipper(lines: readonly Line[]): (at: number, text: string, itemIndent: number) => number {
  const neverClosed = new Set<string>();
  return (at, text, itemIndent) => {
    const block = openedBy(text);
    if (!block || neverClosed.has(block.opener)) return at;
    for (let end = at + 1; end < lines.length; end++) {
      const line = lines[end] as Line;
      if (block.isClosedBy(line.text) && (!block.isFence || line.indent < itemIndent + 4)) return end;
      if (line.text !== "" && line.indent < itemIndent) return end - 1;
    }
    neverClosed.add(block.opener);
    return at;
  };
}

function openedBy(text: string): { opener: string; isFence: boolean; isClosedBy(line: string): boolean } | null {
  const fence = text.startsWith("`") && text.replace(/^`+/, "").includes("`") ? undefined : FENCE.exec(text)?.[0];
  if (fence) {
    return { opener: fence, isFence: true, isClosedBy: (line) => line.startsWith(fence) && /^(`+|~+)$/.test(line) };
  }
  const tag = RAW_HTML.exec(text)?.[1]?.toLowerCase();
  const closer = tag ? `</${tag}>` : text.startsWith("<!--") ? "-->" : undefined;
  if (!closer || text.toLowerCase().includes(closer)) return null;
  return { opener: closer, isFence: false, isClosedBy: (line) => line.toLowerCase().includes(closer) };
}
