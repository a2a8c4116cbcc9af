import { codePointWidth, colorLength, displayWidth, isMeasurable } from "./display-width.js";
import { beforeNul } from "./message-parts.js";

/** `%<(…)`, `%>(…)`, `%><(…)` or `%>>(…)`. */
export interface Padding {
  /** `overflow` aligns right, and takes spaces from the text before it when it needs more room. */
  readonly align: "left" | "right" | "center" | "overflow";
  readonly width: number;
  /** Whether `width` is the column to reach, as in `%<|(…)`. */
  readonly isColumn: boolean;
  readonly truncate: "trunc" | "ltrunc" | "mtrunc" | undefined;
}

export interface Padded {
  /** The number of characters to remove from the end of the preceding text. */
  readonly taken: number;
  readonly left: string;
  readonly text: string;
  readonly right: string;
}

/** Pads or truncates `text` to the requested width. `before` is the output that precedes it. */
export function pad(before: string, text: string, { align, width, isColumn, truncate }: Padding): Padded {
  const given = isColumn ? width - displayWidth(lastLine(beforeNul(before))) : width;
  const needed = displayWidth(text);
  if (needed <= given) {
    const spare = given - needed;
    const left = align === "left" ? 0 : align === "center" ? Math.floor(spare / 2) : spare;
    return { taken: 0, left: " ".repeat(left), text, right: " ".repeat(spare - left) };
  }
  const { taken, spaces, colors } = takeSpaces(before, align === "overflow" ? needed - given : 0);
  const room = given + spaces;
  if (!truncate || needed <= room) return { taken, left: colors, text, right: "" };
  const start = { trunc: room - 2, ltrunc: 0, mtrunc: Math.trunc(room / 2) - 1 }[truncate];
  return { taken, left: colors, text: elide(text, start, start + needed - (room - 2)), right: "" };
}

function lastLine(text: string): string {
  return text.slice(text.lastIndexOf("\n") + 1);
}

/**
 * Removes up to `wanted` spaces from the end of the text, skipping colour sequences. The first character is never
 * removed.
 */
function takeSpaces(text: string, wanted: number): { taken: number; spaces: number; colors: string } {
  let end = text.length;
  let spaces = 0;
  let colors = "";
  while (spaces < wanted && end > 1) {
    if (text.charAt(end - 1) === " ") {
      spaces++;
      end--;
      continue;
    }
    // Git looks no further back than this for the start of a colour.
    const color = /\x1b\[[\d;]*m$/.exec(text.slice(Math.max(0, end - 11), end))?.[0];
    if (!color) break;
    colors = color + colors;
    end -= color.length;
  }
  return { taken: text.length - end, spaces, colors };
}

/**
 * Replaces the characters that start between two columns with `..`. Colour sequences and zero-width characters are
 * kept.
 */
function elide(text: string, start: number, end: number): string {
  if (!isMeasurable(text)) return text;
  let kept = "";
  let keptFrom = 0;
  let dots = "..";
  for (let at = 0, column = 0; at < text.length && column < end; ) {
    const code = text.codePointAt(at) ?? 0;
    const color = colorLength(text, at);
    const width = color > 0 ? 0 : Math.max(0, codePointWidth(code));
    const next = at + (color || (code > 0xffff ? 2 : 1));
    if (width > 0 && column >= start) {
      kept += text.slice(keptFrom, at) + dots;
      keptFrom = next;
      dots = "";
    }
    column += width;
    at = next;
  }
  return kept + text.slice(keptFrom);
}
