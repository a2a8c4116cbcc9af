import { parseTrailers, type Trailer } from "../trailers/parse-trailers.js";
import type { KeyTable } from "./key-table.js";
import { literalRegions } from "./literal-regions.js";
import { scanTrailers } from "./scan.js";

export interface FoundTrailer {
  /** As declared, or as written where it is not. */
  readonly key: string;
  readonly value: string;
  readonly qualifier: string | null;
  readonly declared: boolean;
  /** Offsets in the message, from the key to the end of the last line. */
  readonly start: number;
  readonly end: number;
  /** How much of it git sees. */
  readonly git: "all" | "part" | "none";
  /** Releases read it only in the `body`: not in the title, the middle of prose or quoted text. */
  readonly place: "body" | "title" | "prose" | "quoted";
}

/**
 * The trailers that releases read: git's own and, unless `strict`, declared keys that git drops though people
 * plainly meant them. The message must have `\n` line ends.
 */
export function findTrailers(message: string, keys: KeyTable, { strict = false } = {}): FoundTrailer[] {
  if (strict || isTidy(message, keys)) return parseTrailers(message).map((trailer) => fromGit(trailer, keys));
  return surveyTrailers(message, keys).filter(
    ({ place, declared, git }) => place === "body" && (declared || git === "all"),
  );
}

/** A line end that is not followed by one whole, plain trailer. */
const UNTIDY_LINE = /\n(?![a-z][a-z\d-]{0,79}: [!-~][^\0\n]*(?<=[!-~])(?:\n|$)|$)/gi;
/** What might begin a literal region or an empty title, or end the message for git. */
const UNTIDY_TEXT = /^[\s`~<]|\n {0,3}[`~<]|\0|>8 -/;

/** True for most messages: any declared keys stand in a closing block of plain trailers, so git misses none. */
function isTidy(message: string, keys: KeyTable): boolean {
  const first = keys.firstIn(message);
  if (first < 0) return true;
  const blank = message.lastIndexOf("\n\n", first);
  UNTIDY_LINE.lastIndex = blank + 1;
  return blank > 0 && !UNTIDY_LINE.test(message) && !UNTIDY_TEXT.test(message);
}

/** Everything in a message that looks like a trailer, read or not. */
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
      const gits = gitLines[next];
      if (gits) found.push(fromGit(gits, keys, literal[next] === "closed" ? "quoted" : "body"));
      const lost = !gits && literal[next] === "open" ? keys.parseLine(lines[next] ?? "") : undefined;
      if (!lost?.grammar) continue;
      const { key, value, qualifier } = lost;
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
  scanTrailers({ lines, literal, gitLines, keys }, ({ key, value, qualifier, grammar, first, last, place }) => {
    const gits = gitLines[first];
    if (gits && (!grammar || place !== "body")) return;
    takeUnscannedBefore(first);
    next = last + 1;
    const end = endOf(last);
    const git = !gits ? "none" : gits.end < end ? "part" : "all";
    found.push({ key, value, qualifier, declared: grammar !== undefined, start: starts[first] ?? 0, end, git, place });
  });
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
