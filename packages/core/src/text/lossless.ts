// Git treats messages as bytes. So that messages can be edited and printed without damage, each byte that is not valid
// UTF-8 is represented in the string by the lone surrogate U+DC00 + byte, which never occurs in valid text.

const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();
const ESCAPED_BYTE = /[\udc80-\udcff]/gu;

/** Decodes UTF-8 in such a way that `encodeLossless` restores the original bytes, even invalid ones. */
export function decodeLossless(bytes: Uint8Array): string {
  try {
    return strict.decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}

export function encodeLossless(text: string): Uint8Array {
  if (text.isWellFormed()) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  let start = 0;
  for (const { index } of text.matchAll(ESCAPED_BYTE)) {
    if (index > start) length += encoder.encodeInto(text.slice(start, index), bytes.subarray(length)).written;
    bytes[length++] = text.charCodeAt(index) & 0xff;
    start = index + 1;
  }
  length += encoder.encodeInto(text.slice(start), bytes.subarray(length)).written;
  return bytes.subarray(0, length);
}

// Node's own windows-1252 decoder gives control characters for this range in some versions.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/**
 * Makes the result of `decodeLossless` readable. Invalid bytes are interpreted as Windows-1252, which is the most
 * common undeclared encoding.
 */
export function legible(text: string): string {
  if (text.isWellFormed()) return text;
  const readable = text.replace(ESCAPED_BYTE, (escaped) => {
    const byte = escaped.charCodeAt(0) & 0xff;
    return WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);
  });
  return readable.toWellFormed();
}

function decodeMixed(bytes: Uint8Array): string {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = sequenceLength(bytes, at);
    if (length > 0) {
      at += length;
      continue;
    }
    if (at > start) parts.push(strict.decode(bytes.subarray(start, at)));
    parts.push(String.fromCharCode(0xdc00 + (bytes[at] ?? 0)));
    start = ++at;
  }
  parts.push(strict.decode(bytes.subarray(start)));
  return parts.join("");
}

/**
 * Returns the length of the valid UTF-8 sequence at `at`, or 0. It follows Unicode's table of well-formed byte
 * sequences.
 */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] ?? 0;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const second = bytes[at + 1] ?? 0;
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = 2; next < length; next++) if (((bytes[at + next] ?? 0) & 0xc0) !== 0x80) return 0;
  return length;
}
