// Git measures text one code point at a time, so a joined emoji is as wide as all its parts together. Libraries such as
// string-width measure graphemes instead, and would give different results.
import { eastAsianWidth } from "get-east-asian-width";

const PRINTABLE_ASCII = /^[ -~]*$/;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
const NOT_UTF_8 = /[\p{Cs}\ufffe\uffff]/u;
const COLOR = /\x1b\[[\d;]*m/y;

/** Returns the number of terminal columns that a code point takes, or -1 for a control character. */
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

/** Git cannot measure text that contains invalid UTF-8, and counts its bytes instead. */
export function isMeasurable(text: string): boolean {
  return !NOT_UTF_8.test(text);
}

/** Returns the number of bytes that a code point represents in text from `decodeLossless`. */
export function byteLength(code: number): number {
  if (code < 0x80 || (code >= 0xdc80 && code <= 0xdcff)) return 1;
  return code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/** Returns the number of terminal columns that the text takes. Colour sequences and control characters take none. */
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
