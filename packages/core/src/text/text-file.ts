import { TrailnoteError } from "../error.js";
import { decodeLossless, legible } from "./lossless.js";

/** How a file stores its text. `legacy` is any one-byte code page; it reads as Windows-1252. */
export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "legacy";

const MARKS: readonly [TextEncoding, readonly number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The encoding that a file's byte-order mark declares or its bytes show, and the mark's length in bytes. */
export function detectEncoding(bytes: Uint8Array): { encoding: TextEncoding; mark: number } {
  for (const [encoding, mark] of MARKS) {
    if (mark.every((byte, at) => bytes[at] === byte)) return { encoding, mark: mark.length };
  }
  // Without a mark, UTF-16 shows as zero bytes in every second place, since these files are mostly ASCII.
  const sample = bytes.subarray(0, 512);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(odd - even) > sample.length / 4) return { encoding: odd > even ? "utf-16le" : "utf-16be", mark: 0 };
  return { encoding: decodeLossless(bytes).isWellFormed() ? "utf-8" : "legacy", mark: 0 };
}

/** A text file as a clean one would read: decoded, with no byte-order mark and with `\n` line ends. */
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

/** UTF-16 or UTF-32 with any byte-order mark kept, or null where the bytes are not valid. */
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
