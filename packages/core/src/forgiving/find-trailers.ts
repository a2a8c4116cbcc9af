import { parseTrailers, type Trailer } from "../trailers/parse-trailers.js";
import type { KeyTable } from "./key-table.js";
import { literalRegions } from "./literal-regions.js";
import { markdownOf } from "./note-blocks.js";
import { scanTrailers } from "./scan.js";

export interface FoundTrailer {
  /** The key as it was declared. An undeclared key is spelled as in the message. */
  readonly key: string;
  readonly value: string;
  readonly qualifier: string | null;
  /** The value with its line breaks. Present only if the key takes text and the value has a list or a code block. */
  readonly markdown?: string;
  readonly declared: boolean;
  /** `start` is the offset of the key in the message, and `end` is the offset after the trailer's last line. */
  readonly start: number;
  readonly end: number;
  /** How much of the trailer git's own parser recognises. */
  readonly git: "all" | "part" | "none";
  /**
   * Where the trailer appears. Releases use only trailers in the `body`, not those in the title, in the middle of prose
   * or in quoted text.
   */
  readonly place: "body" | "title" | "prose" | "quoted";
}

/**
 * Finds the trailers that releases use. These are the trailers that git recognises and, unless `strict` is set, lines
 * with a declared key that git ignores although the author clearly meant them as trailers. The message must have `\n`
 * line endings.
 */
export function findTrailers(message: string, keys: KeyTable, { strict = false } = {}): FoundTrailer[] {
  if (strict) return parseTrailers(message).map((trailer) => withMarkdown(fromGit(trailer, keys), message, keys));
  if (gitFindsAll(message, keys)) return parseTrailers(message).map((trailer) => fromGit(trailer, keys));
  return surveyTrailers(message, keys).filter(
    ({ place, declared, git }) => place === "body" && (declared || git === "all"),
  );
}

/** Matches a newline that is not followed by a simple one-line trailer. */
const IRREGULAR_LINE = /\n(?![a-z][a-z\d-]{0,79}: [!-~][^\0\n]*(?<=[!-~])(?:\n|$)|$)/gi;
/** Matches text that might start a literal region or an empty title, or that git treats as the end of the message. */
const IRREGULAR_TEXT = /^[\s`~<]|\n {0,3}[`~<]|\0|>8 -/;

/**
 * Checks for the common case, in which every declared key is in a final block of simple trailers. Git's parser misses
 * nothing in such a message, so the slower scan can be skipped.
 */
function gitFindsAll(message: string, keys: KeyTable): boolean {
  const first = keys.firstIn(message);
  if (first < 0) return true;
  const blank = message.lastIndexOf("\n\n", first);
  IRREGULAR_LINE.lastIndex = blank + 1;
  return blank > 0 && !IRREGULAR_LINE.test(message) && !IRREGULAR_TEXT.test(message);
}

/** Lists everything in a message that looks like a trailer, whether or not releases use it. */
export function surveyTrailers(message: string, keys: KeyTable): FoundTrailer[] {
  const lines = message.split("\n");
  const starts = [0];
  for (let at = 0; at < lines.length; at++) starts.push((starts[at] ?? 0) + (lines[at]?.length ?? 0) + 1);

  const gitLines = new Array<Trailer | undefined>(lines.length);
  let cursor = 0;
  for (const trailer of parseTrailers(message)) {
    while ((starts[cursor] ?? Infinity) < trailer.start) cursor++;
    gitLines[cursor] = trailer;
  }

  const literal = literalRegions(lines);
  const found: FoundTrailer[] = [];
  const endOf = (line: number): number => Math.min(starts[line + 1] ?? 0, message.length);
  let next = 0;
  const takeUnscannedBefore = (line: number): void => {
    for (; next < line; next++) {
      const gitTrailer = gitLines[next];
      if (gitTrailer) found.push(fromGit(gitTrailer, keys, literal[next] === "closed" ? "quoted" : "body"));
      const quoted = !gitTrailer && literal[next] === "open" ? keys.parseLine(lines[next] ?? "") : undefined;
      if (!quoted?.grammar) continue;
      const { key, value, qualifier } = quoted;
      found.push({
        key,
        value,
        qualifier,
        declared: true,
        start: starts[next] ?? 0,
        end: endOf(next),
        git: "none",
        place: "quoted",
      });
    }
  };
  scanTrailers(
    { lines, literal, gitLines, keys },
    ({ key, value, markdown, qualifier, grammar, first, last, place }) => {
      const gitTrailer = gitLines[first];
      if (gitTrailer && (!grammar || place !== "body")) return;
      takeUnscannedBefore(first);
      next = last + 1;
      const end = endOf(last);
      const git = !gitTrailer ? "none" : gitTrailer.end < end ? "part" : "all";
      const start = starts[first] ?? 0;
      const trailer: FoundTrailer = { key, value, qualifier, declared: grammar !== undefined, start, end, git, place };
      found.push(markdown === undefined ? trailer : { ...trailer, markdown });
    },
  );
  takeUnscannedBefore(lines.length);
  return found;
}

function fromGit(
  { key, value, start, end }: Trailer,
  keys: KeyTable,
  place: FoundTrailer["place"] = "body",
): FoundTrailer {
  const declared = keys.get(key);
  return { key: declared?.key ?? key, value, qualifier: null, declared: !!declared, start, end, git: "all", place };
}

function withMarkdown(trailer: FoundTrailer, message: string, keys: KeyTable): FoundTrailer {
  if (keys.get(trailer.key)?.grammar.kind !== "text") return trailer;
  const [first = "", ...more] = message.slice(trailer.start, trailer.end).split("\n");
  const markdown = markdownOf(first.slice(first.indexOf(":") + 1).trim(), more);
  return markdown === undefined ? trailer : { ...trailer, markdown };
}
