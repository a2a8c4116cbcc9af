import { TrailnoteError } from "../error.js";
import { decodeLossless, legible } from "./lossless.js";

/** The encoding of a text file. `legacy` stands for any single-byte code page, and is read as Windows-1252. */
export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "legacy";

const MARKS: readonly [TextEncoding, readonly number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/**
 * Detects the encoding from the byte-order mark, or else from the bytes. `mark` is the length of the byte-order mark in
 * bytes.
 */
export function detectEncoding(bytes: Uint8Array): { encoding: TextEncoding; mark: number } {
  for (const [encoding, mark] of MARKS) {
    if (mark.every((byte, at) => bytes[at] === byte)) return { encoding, mark: mark.length };
  }
  // These files are mostly ASCII, so in UTF-16 without a byte-order mark nearly every second byte is zero.
  const sample = bytes.subarray(0, 512);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(odd - even) > sample.length / 4) return { encoding: odd > even ? "utf-16le" : "utf-16be", mark: 0 };
  return { encoding: decodeLossless(bytes).isWellFormed() ? "utf-8" : "legacy", mark: 0 };
}

/** Decodes a text file, removes any byte-order mark and converts the line endings to `\n`. */
export function decodeTextFile(bytes: Uint8Array, name: string): string {
  const { encoding, mark } = detectEncoding(bytes);
  const body = bytes.subarray(mark);
  const isWide = encoding !== "utf-8" && encoding !== "legacy";
  const text = isWide ? decodeWide(body, encoding) : legible(decodeLossless(body));
  if (text === null || text.includes("\0")) throw notText(name);
  return text.replace(/^\ufeff+/, "").replace(/\r\r?\n|\r/g, "\n");
}

export function notText(name: string): TrailnoteError {
  return new TrailnoteError("not-text", `${name} is not text in UTF-8, UTF-16 or UTF-32`, "Save it as UTF-8.");
}

/** Decodes UTF-16 or UTF-32 and keeps any byte-order mark. Returns null if the bytes are invalid. */
export function decodeWide(bytes: Uint8Array, encoding: TextEncoding): string | null {
  try {
    if (encoding.startsWith("utf-16")) return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let text = "";
    for (let at = 0; at < bytes.length; at += 4)
      text += String.fromCodePoint(view.getUint32(at, encoding === "utf-32le"));
    return text;
  } catch {
    return null;
  }
}
