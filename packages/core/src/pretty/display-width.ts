// Git measures code point by code point, where string-width and its kin measure graphemes: a joined emoji is as
// wide as its parts.
import { eastAsianWidth } from "get-east-asian-width";

const PRINTABLE_ASCII = /^[ -~]*$/;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
const NOT_UTF_8 = /[\p{Cs}\ufffe\uffff]/u;
const COLOR = /\x1b\[[\d;]*m/y;

/** Columns on a terminal; -1 for a control character. */
export function codePointWidth(code: number): number {
  if (code < 0x300) return code === 0 ? 0 : code < 32 || (code >= 0x7f && code < 0xa0) ? -1 : 1;
  return ZERO_WIDTH.test(String.fromCodePoint(code)) ? 0 : eastAsianWidth(code);
}

/** The length of the colour sequence at an offset, or 0. */
export function colorLength(text: string, at: number): number {
  if (text.charCodeAt(at) !== 0x1b) return 0;
  COLOR.lastIndex = at;
  return COLOR.test(text) ? COLOR.lastIndex - at : 0;
}

/** Git cannot measure text that holds a byte outside UTF-8, and counts its bytes instead. */
export function isMeasurable(text: string): boolean {
  return !NOT_UTF_8.test(text);
}

/** How many bytes a code point of lossless text stands for. */
export function byteLength(code: number): number {
  if (code < 0x80 || (code >= 0xdc80 && code <= 0xdcff)) return 1;
  return code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/** The columns that text takes. Colours and control characters take none. */
export function displayWidth(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  const isMeasured = isMeasurable(text);
  let width = 0;
  for (let at = 0; at < text.length; ) {
    const code = text.codePointAt(at) ?? 0;
    const color = isMeasured ? colorLength(text, at) : 0;
    if (color === 0) width += isMeasured ? Math.max(0, codePointWidth(code)) : byteLength(code);
    at += color || (code > 0xffff ? 2 : 1);
  }
  return width;
}
