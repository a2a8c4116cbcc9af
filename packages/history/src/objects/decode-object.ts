import { decodeLossless, legible } from "@trailnote/core";

/** A commit's or tag's text, decoded as its `encoding` header says. Where that fails, it is read as UTF-8, as git does. */
export function decodeObject(bytes: Uint8Array): string {
  const text = decodeLossless(bytes);
  const header = text.slice(0, headerLength(text));
  const at = header.indexOf("\nencoding ");
  if (at < 0) return text;
  const label = header.slice(at + "\nencoding ".length).split("\n", 1)[0] ?? "";
  return decodeAs(label.trim().toLowerCase(), bytes) ?? text;
}

/** The length of the lines above the message, with the last one's line end. */
export function headerLength(text: string): number {
  const blank = text.indexOf("\n\n");
  return blank < 0 ? text.length : blank + 1;
}

/** Names that iconv knows and the Encoding Standard does not. */
const ALIASES: Readonly<Record<string, string>> = {
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  eucjp: "euc-jp",
  euckr: "euc-kr",
};

function decodeAs(label: string, bytes: Uint8Array): string | undefined {
  // The Encoding Standard takes Latin-1 to mean Windows-1252, and some versions of Node do the reverse.
  if (/^(?:iso[-_]?8859-?1|latin-?1)$/.test(label)) return byteByByte(bytes, 0);
  if (/^(?:windows-|cp)1252$/.test(label)) return legible(byteByByte(bytes, 0xdc00));
  try {
    const decoder = new TextDecoder(ALIASES[label] ?? label, { fatal: true });
    // The header was legible as ASCII, so a claim of UTF-16 is false.
    return decoder.encoding.startsWith("utf-") ? undefined : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

function byteByByte(bytes: Uint8Array, highBase: number): string {
  const units = Uint16Array.from(bytes, (byte) => (byte < 0x80 ? byte : highBase + byte));
  let text = "";
  for (let at = 0; at < units.length; at += 8192) text += String.fromCharCode(...units.subarray(at, at + 8192));
  return text;
}
