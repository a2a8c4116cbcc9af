import { legible, TrailnoteError } from "@trailnote/core";
import type { GitConfig } from "@trailnote/history";

interface OutputEncoding {
  readonly charset?: string;
  readonly recode?: (text: string) => string;
}

const NOT_ASCII = /[^\0-\x7f]/gu;
const ONE_BYTE = /^(iso-8859-|windows-|koi8-|ibm866|macintosh)/;

/**
 * Supports UTF-8 and single-byte code pages. Node has no encoders for code pages, but a single-byte decoder can be
 * inverted.
 */
export function outputEncoding(
  flag: string | undefined,
  config: GitConfig,
  warn: (message: string) => void,
): OutputEncoding {
  const charset = flag ?? config.get("i18n.logOutputEncoding") ?? config.get("i18n.commitEncoding") ?? "UTF-8";
  if (/^utf-?8$/i.test(charset)) return { charset };
  const bytes = bytesByCharacter(charset);
  if (!bytes) {
    const cause = `log cannot write the encoding "${charset}"`;
    if (flag !== undefined)
      throw new TrailnoteError("bad-encoding", cause, "Remove --encoding, and pipe the output through iconv.");
    warn(`${cause}, so the output is UTF-8`);
    return {};
  }
  // As in git, a commit stays entirely in UTF-8 if it contains a character that the code page lacks.
  const fits = (text: string): boolean => (text.match(NOT_ASCII) ?? []).every((one) => bytes.has(one));
  return { charset, recode: (text) => (fits(text) ? text.replace(NOT_ASCII, (one) => bytes.get(one) ?? one) : text) };
}

/** Maps each non-ASCII character of the code page to its byte, in the form that `decodeLossless` uses. */
function bytesByCharacter(charset: string): Map<string, string> | null {
  const decode = decoderFor(charset);
  const upperHalf = Array.from({ length: 128 }, (_, at) => 128 + at);
  return decode && new Map(upperHalf.map((byte) => [decode(byte), String.fromCharCode(0xdc00 + byte)]));
}

function decoderFor(charset: string): ((byte: number) => string) | null {
  // `TextDecoder` treats Latin-1 and Windows-1252 as the same encoding, so both are handled here.
  if (/^(iso[-_]?8859-?1|latin-?1)$/i.test(charset)) return String.fromCharCode;
  if (/^(windows-|cp)1252$/i.test(charset)) return (byte) => legible(String.fromCharCode(0xdc00 + byte));
  try {
    const decoder = new TextDecoder(charset);
    return ONE_BYTE.test(decoder.encoding) ? (byte) => decoder.decode(Uint8Array.of(byte)) : null;
  } catch {
    return null;
  }
}
