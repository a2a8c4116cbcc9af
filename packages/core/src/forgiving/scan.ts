import type { KeyTable, TrailerLine } from "./key-table.js";
import { isIndented, lastLineWithBlocks, markdownOf } from "./note-blocks.js";

export interface ScannedTrailer extends TrailerLine {
  /** `first` and `last` are the indexes of the trailer's first and last lines. */
  readonly first: number;
  readonly last: number;
  /** The forgiving reader accepts only trailers whose place is `body`. */
  readonly place: "body" | "title" | "prose";
  /** The value with its line breaks, if it has a list or a code block. */
  readonly markdown: string | undefined;
}

/**
 * Lines that tools insert among trailers. Such a line ends the value above it, but does not turn the paragraph into
 * prose.
 */
const TOOL_LINE =
  /^(?:\(cherry picked from commit |See merge request |Informs \S*#\d|This reverts commit |\[[^\]]*\]$|#(?: |$)|-{3,}$)/;
/** Words that open a sentence far more often than they name a trailer. */
const PROSE_LABEL =
  /^(?:notes?|nb|example|warning|caveat|hint|tip|todo|problem|solution|reason|why|context|background|motivation|before|after)$/i;
/** Trailer keys from other projects that contain a space. */
const SPACED_KEY = /^(?:Release justification|Part of|See also|Depends on|Test plan|Differential Revision)$/i;

export interface ScanInput {
  readonly lines: readonly string[];
  /** Truthy for each line that is code or quoted. */
  readonly literal: readonly unknown[];
  /** Truthy for each line on which a trailer begins, according to git's parser. */
  readonly gitLines: readonly unknown[];
  readonly keys: KeyTable;
}

type Visit = (trailer: ScannedTrailer) => void;

/** Calls `visit`, in order, for every line outside literal regions that looks like a trailer, and reports its place. */
export function scanTrailers(input: ScanInput, visit: Visit): void {
  const { lines, literal } = input;
  const isText = (at: number): boolean => at < lines.length && !literal[at] && lines[at]?.trim() !== "";
  const title = lines.findIndex((line) => line.trim() !== "");
  for (let start = 0; start < lines.length; start++) {
    if (!isText(start)) continue;
    let end = start;
    while (isText(end)) end++;
    start = scanParagraph(lines.slice(start, end), start, start === title, input, visit);
  }
}

/** Returns the index of the last line that was read, which is below the paragraph if its last trailer goes on. */
function scanParagraph(
  lines: readonly string[],
  offset: number,
  isTitle: boolean,
  input: ScanInput,
  visit: Visit,
): number {
  const { keys, gitLines } = input;
  const parsed = lines.map((line) => keys.parseLine(line));
  const opening = parsed[lines.findIndex((line) => !TOOL_LINE.test(line))];
  const opensWithTrailer = !isTitle && isTrailer(opening) && (!!opening.grammar || !PROSE_LABEL.test(opening.key));
  const from = opensWithTrailer ? 0 : startOfFinalTrailers(lines, parsed);

  for (let at = isTitle ? 1 : 0; at < lines.length; at++) {
    const trailer = parsed[at];
    if (!trailer) continue;
    const first = at;
    const { key, grammar, qualifier } = trailer;
    const isFreeText = grammar?.kind === "text" && !grammar.keyword?.test(trailer.value);
    const joinsWraps = opensWithTrailer && isFreeText;
    for (; at + 1 < lines.length; at++) {
      const next = lines[at + 1] ?? "";
      if (!isIndented(next) && !(joinsWraps && continuesText(next, parsed[at + 1], !!gitLines[offset + at + 1]))) break;
    }
    const place = isTitle ? "title" : first >= from || first === 0 ? "body" : "prose";
    // A key with no value is often a heading, as in "Release notes:" above another project's list.
    const hasValue = trailer.value !== "" || /^[ \t]+\S/.test(input.lines[offset + first + 1] ?? "");
    const mayGoOn = isFreeText && place === "body" && at === lines.length - 1 && (hasValue || at > first);
    const span = { first: offset + first, last: offset + at };
    if (mayGoOn) span.last = lastLineWithBlocks({ ...input, ...span, isText: (line) => isWrappedText(input, line) });
    const more = input.lines.slice(span.first + 1, span.last + 1);
    const value = more
      .reduce((joined, line) => (line.trim() ? `${joined} ${line.trim()}` : joined), trailer.value)
      .trim();
    const markdown = isFreeText ? markdownOf(trailer.value, more) : undefined;
    visit({ key, grammar, qualifier, value, markdown, first: span.first, last: span.last, place });
    if (mayGoOn) return span.last;
  }
  return offset + lines.length - 1;
}

function isWrappedText({ lines, literal, keys, gitLines }: ScanInput, at: number): boolean {
  const line = lines[at] ?? "";
  return !literal[at] && continuesText(line, keys.parseLine(line), !!gitLines[at]);
}

/** A key that contains a space counts only if it is known. Otherwise `For example:` would be a trailer. */
function isTrailer(line: TrailerLine | undefined): line is TrailerLine {
  return line !== undefined && (line.grammar !== undefined || !/[ _]/.test(line.key) || SPACED_KEY.test(line.key));
}

function continuesText(line: string, parsed: TrailerLine | undefined, gitSeesIt: boolean): boolean {
  if (line[0] === ">" || TOOL_LINE.test(line)) return false;
  // A wrapped line may happen to start with text such as "timeout: 30". Intended keys have a capital letter or a
  // hyphen.
  return !isTrailer(parsed) || (!parsed.grammar && !gitSeesIt && /^[a-z\d]+$/.test(parsed.key));
}

function startOfFinalTrailers(lines: readonly string[], parsed: readonly (TrailerLine | undefined)[]): number {
  let start = lines.length;
  for (let at = lines.length - 1; at >= 0; at--) {
    const line = lines[at] ?? "";
    if (isTrailer(parsed[at])) start = at;
    else if (!isIndented(line) && !TOOL_LINE.test(line)) {
      // A line that looks like a trailer may just continue a quotation or a wrapped sentence, such as "this is not a"
      // followed by "breaking change: all still works".
      const isText = start === at + 1 && parsed[start]?.grammar?.kind === "text";
      if (!isText) return start;
      const isWrap = line[0] === ">" || (/^[a-z]+(?: [a-z]+)*:/.test(lines[start] ?? "") && /[\p{L},]$/u.test(line));
      return isWrap ? start + 1 : start;
    }
  }
  return start;
}
