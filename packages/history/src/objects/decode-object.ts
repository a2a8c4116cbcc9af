import { decodeLossless, legible } from "@trailnote/core";

/**
 * Decodes a commit or a tag according to its `encoding` header. If that fails, the text is read as UTF-8, as git does.
 */
export function decodeObject(bytes: Uint8Array): string {
  const text = decodeLossless(bytes);
  const header = text.slice(0, headerLength(text));
  const at = header.indexOf("\nencoding ");
  if (at < 0) return text;
  const label = header.slice(at + "\nencoding ".length).split("\n", 1)[0] ?? "";
  return decodeAs(label.trim().toLowerCase(), bytes) ?? text;
}

/** Returns the length of the lines above the message, including the final newline. */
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
  // The Encoding Standard treats Latin-1 as Windows-1252, and some versions of Node do the reverse, so both are decoded
  // here.
  if (/^(?:iso[-_]?8859-?1|latin-?1)$/.test(label)) return byteByByte(bytes, 0);
  if (/^(?:windows-|cp)1252$/.test(label)) return legible(byteByByte(bytes, 0xdc00));
  try {
    const decoder = new TextDecoder(ALIASES[label] ?? label, { fatal: true });
    // The header was readable as ASCII, so the object cannot really be UTF-16.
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
