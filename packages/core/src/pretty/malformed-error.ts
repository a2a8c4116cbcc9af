import { distance } from "fastest-levenshtein";
import { TrailnoteError } from "../error.js";
import { displayWidth } from "./display-width.js";
import type { Malformed } from "./placeholder-options.js";

/** How much of a long format is shown on each side of the mistake. */
const EXCERPT = 60;

/** Builds the error for a malformed placeholder, with carets under the text between `start` and `end`. */
export function malformedError(format: string, start: number, end: number, malformed: Malformed): TrailnoteError {
  const excerpt = (from: number, to: number): string => format.slice(Math.max(0, from), to).replace(/[\0-\x1f]/g, " ");
  const before = excerpt(start - EXCERPT, start);
  const shownEnd = Math.min(end, start + 2 * EXCERPT);
  const placeholder = excerpt(start, shownEnd);
  const message = [
    `malformed placeholder ${placeholder}: ${malformed.problem}`,
    `  ${before}${placeholder}${excerpt(shownEnd, shownEnd + EXCERPT)}`,
    `  ${" ".repeat(displayWidth(before))}${"^".repeat(displayWidth(placeholder))}`,
  ].join("\n");
  return new TrailnoteError("bad-format", message, remedyFor(malformed));
}

function remedyFor({ spelling }: Malformed): string {
  if (!spelling?.known.length) return "Fix the placeholder, or write %% for a percent sign.";
  const { word, known } = spelling;
  // A change of letter case counts for less than any other edit.
  const distanceTo = (other: string): number =>
    distance(word.toLowerCase(), other.toLowerCase()) + distance(word, other) / 100;
  const nearest = known.reduce((best, other) => (distanceTo(other) < distanceTo(best) ? other : best));
  if (distanceTo(nearest) < 1 + Math.min(2, Math.floor(word.length / 3))) return `Did you mean "${nearest}"?`;
  return `Use one of: ${known.join(", ")}.`;
}
