import { mayHoldUrl } from "../../inline/bare-urls.js";
import { isSafeUrl } from "../../inline/note.js";
import type { Kind } from "../text.js";

/** What could end an address or be markup beside it. With no `;`, nothing in it is a character reference. */
const UNSAFE = /[\s"'<>()[\]\\`*|{}^;]|(?<![a-z\d])_|_(?![a-z\d])/gi;
const SCHEME = /^[a-z][a-z\d+.-]*:/i;

const percentEncoded = (one: string): string =>
  one < "\x80" ? `%${one.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}` : encodeURIComponent(one);

/** All or part of an address. One that `opens` it may not choose a scheme such as `javascript:`. */
export function inUrl(text: string, opens: boolean): string {
  const encoded = text.replace(UNSAFE, percentEncoded);
  return opens && SCHEME.test(encoded) && !isSafeUrl(encoded) ? encoded.replaceAll(":", "%3A") : encoded;
}

const BARE_URL = /(?:https?:\/\/|\bwww\.)[^\s<>()`]*$/;

const endsInAddress = (text: string): boolean => BARE_URL.test(text);

const lastWord = (text: string): string =>
  text.slice(Math.max(text.lastIndexOf(" "), text.lastIndexOf("\n"), text.lastIndexOf("<")) + 1);

/** Whether no space stands between a URL and the end of the text. */
export const touchesUrl = (text: string): boolean => mayHoldUrl(lastWord(text));

/** What stands for a written value in the line so far. Only the way in which it ends can affect the next value. */
export function standInFor(written: string): string {
  const ending = written.endsWith("`") ? "`x`" : written.endsWith("!") ? "!" : "";
  if (written.endsWith("\n")) return "x\n";
  if (!touchesUrl(written)) return `x${ending}`;
  return `${endsInAddress(lastWord(written).slice(0, 400)) ? "https://x" : "https://x)"}${ending}`;
}

/** Whether a value is a bare address, or goes on with one. A backslash would be taken as part of it. */
export function isInBareUrl(text: string, kind: Kind, line: string): boolean {
  return (endsInAddress(line) && !/^\s/.test(text)) || (kind === "literal" && isSafeUrl(text));
}
