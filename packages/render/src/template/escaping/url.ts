import { mayHoldUrl } from "../../inline/bare-urls.js";
import { isSafeUrl } from "../../inline/note.js";
import type { Kind } from "../text.js";

/**
 * Characters that could end a URL or be read as markup. Encoding `;` ensures that the URL contains no character
 * reference.
 */
const UNSAFE = /[\s"'<>()[\]\\`*|{}^;]|(?<![a-z\d])_|_(?![a-z\d])/gi;
const SCHEME = /^[a-z][a-z\d+.-]*:/i;

const percentEncoded = (one: string): string =>
  one < "\x80" ? `%${one.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}` : encodeURIComponent(one);

/**
 * Escapes text that is all or part of a URL. If the text `opens` the URL, it is not allowed to set an unsafe scheme
 * such as `javascript:`.
 */
export function inUrl(text: string, opens: boolean): string {
  const encoded = text.replace(UNSAFE, percentEncoded);
  return opens && SCHEME.test(encoded) && !isSafeUrl(encoded) ? encoded.replaceAll(":", "%3A") : encoded;
}

const BARE_URL = /(?:https?:\/\/|\bwww\.)[^\s<>()`]*$/;

const endsInAddress = (text: string): boolean => BARE_URL.test(text);

const lastWord = (text: string): string =>
  text.slice(Math.max(text.lastIndexOf(" "), text.lastIndexOf("\n"), text.lastIndexOf("<")) + 1);

/** Whether the last word of the text may contain a URL. */
export const touchesUrl = (text: string): boolean => mayHoldUrl(lastWord(text));

/**
 * Returns a short stand-in for a value that has been written, to use in `Place.line`. Only the way the value ends can
 * affect the next one.
 */
export function standInFor(written: string): string {
  const ending = written.endsWith("`") ? "`x`" : written.endsWith("!") ? "!" : "";
  if (written.endsWith("\n")) return "x\n";
  if (!touchesUrl(written)) return `x${ending}`;
  return `${endsInAddress(lastWord(written).slice(0, 400)) ? "https://x" : "https://x)"}${ending}`;
}

/** Whether a value is a bare URL or continues one. A backslash there would become part of the URL. */
export function isInBareUrl(text: string, kind: Kind, line: string): boolean {
  return (endsInAddress(line) && !/^\s/.test(text)) || (kind === "literal" && isSafeUrl(text));
}
