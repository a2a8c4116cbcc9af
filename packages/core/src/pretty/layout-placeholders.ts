// The placeholders that affect the text after them: padding, wrapping and colour. Each function receives the text
// between the placeholder's parentheses.
import { colorCode, tryColorCode } from "./colors.js";
import type { Padding } from "./pad.js";
import type { Malformed } from "./placeholder-options.js";
import type { Wrapping } from "./wrap.js";

/** Git's own limit on a padding, a wrapping width and an indent. */
export const MAX_WIDTH = 16_384;
export const TOO_WIDE: Malformed = { problem: `widths and indents can be at most ${MAX_WIDTH}` };

const ALIGNMENTS = { "<": "left", ">": "right", "><": "center", ">>": "overflow" } as const;
const TRUNCATIONS = ["trunc", "ltrunc", "mtrunc"] as const;

/** `opening` is the text before the parenthesis, such as `<` or `>>|`. */
export function readPadding(opening: string, argument: string, columns: number): Padding | Malformed {
  const [number = "", word] = argument.split(/,(.*)/s);
  const isColumn = opening.endsWith("|");
  const given = Number.parseInt(number, 10);
  const width = given < 0 && isColumn ? given + columns : given;
  if (Math.abs(given) > MAX_WIDTH) return TOO_WIDE;
  if (given === 0 || !(width >= 0)) return { problem: "the width must be a number above 0" };
  const truncate = TRUNCATIONS.find((known) => known === word);
  if (word !== undefined && !truncate) {
    return { problem: `unknown truncation "${word}"`, spelling: { word, known: TRUNCATIONS } };
  }
  const align = ALIGNMENTS[opening.replace("|", "") as keyof typeof ALIGNMENTS];
  return { align, width, isColumn: isColumn && width > 0, truncate };
}

export function readWrapping(argument: string): Wrapping | Malformed {
  const numbers = argument.split(",");
  if (numbers.length > 3 || !numbers.every((number) => /^(\s*(\+?\d+|-0+))?$/.test(number))) {
    return { problem: "it takes up to three numbers: the width and two indents" };
  }
  const [width = 0, first = 0, rest = 0] = numbers.map(Number);
  return Math.max(width, first, rest) > MAX_WIDTH ? TOO_WIDE : { width, first, rest };
}

/**
 * Returns the escape sequence for `%C(…)`. Git does not validate a colour that it will not show, so only strict mode
 * does that here.
 */
export function readColor(argument: string, isColored: boolean, isStrict: boolean): string | Malformed {
  const spec = argument.replace(/^(auto|always),/, "");
  if (isStrict && tryColorCode(spec) === null) return { problem: `invalid colour "${spec}"` };
  return isColored || argument.startsWith("always,") ? colorCode(spec) : "";
}
