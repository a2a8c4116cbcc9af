import { bareUrls, mayHoldUrl } from "../inline/bare-urls.js";

/**
 * Matches the characters that would be markup in CommonMark or on a forge, where `~` strikes text through. An underscore
 * inside a word needs no escape, and neither does an `&` that does not begin a character reference.
 */
const markupWith = (inWord: string): RegExp =>
  new RegExp(String.raw`[\\\x60*[\]<~]|(?<![${inWord}])_|_(?![${inWord}])|&(?=[#\w]{1,32};)`, "gu");
const ASCII_MARKUP = markupWith("A-Za-z0-9");
/** Unicode's classes of letters take a few milliseconds to compile, so this is compiled only if a text needs it. */
let anyMarkup: RegExp | undefined;

function markupIn(text: string): RegExp {
  if (!/[^\0-~]_|_[^\0-~]/.test(text)) return ASCII_MARKUP;
  anyMarkup ??= markupWith(String.raw`\p{L}\p{N}`);
  return anyMarkup;
}

/** Most text has none of this, and is written as it is. */
const MARKUP_OR_URL = /[\\`*[\]<~_&$]|:\/\/|www\./i;
/** `::` is not markup, but a CI runner takes it for a command if a job prints the notes. */
const BLOCK_MARKER = /^(?:[#>=+|-]|:(?=[-:])|\d{1,9}(?=[.)](?:\s|$)))/;

/** Escapes all or part of a line. A dollar sign is markup only if the line has two or more. */
function escapeMarkup(part: string, hasDollars: boolean): string {
  const escaped = part.replace(markupIn(part), "\\$&");
  return hasDollars ? escaped.replaceAll("$", "\\$") : escaped;
}

// A forge finds bare URLs before it reads any other markup, and takes everything up to the next space or `<` as the
// URL. An escape in that stretch becomes part of the link. If the escape stood before a `<`, the `<` then opens HTML.

const URL_MARK = /(?<=https?|ftp):(?=\/\/)|(?<=www)\./gi;
const PLAIN_HOST = /^(?:\w+:\/\/)?[a-z\d-]+(?:\.[a-z\d-]+)*(?:[/:?#]|$)/i;
/** The punctuation that every forge leaves out of a URL, and then the end of the word. */
const CLEAN_ENDING = /[.,:;!?)'"]*(?: |$)/y;

/** Whether a word ends before this character. An empty string means that the caller does not know what follows. */
const endsWord = (after: string): boolean => after === "" || after === " " || after === "\n";

/** Keeps a forge from finding a URL in a word that has escapes, or that markup follows. */
function withoutAutolinks(escaped: string, after: string): string {
  return escaped.replace(/[^ ]+/g, (word, at: number) => {
    const touchesMarkup = at + word.length === escaped.length && !endsWord(after);
    return touchesMarkup || word.includes("\\") ? word.replace(URL_MARK, "\\$&") : word;
  });
}

/** A link that shows its URL. Renderers disagree on whether they decode `&amp;` between angle brackets. */
function explicitLink(url: string, hasDollars: boolean): string {
  const hasScheme = !/^www\./i.test(url);
  if (hasScheme && !/&[#\w]+;/.test(url)) return `<${url}>`;
  const destination = url.replace(/[\\()]/g, "\\$&").replaceAll("&", "&amp;");
  return `[${withoutAutolinks(escapeMarkup(url, hasDollars), "")}](${hasScheme ? "" : "http://"}${destination})`;
}

/** A URL stays bare where a forge would read it as it was typed. Any other URL is written as a link. */
function escapeAroundUrls(text: string, after: string, hasDollars: boolean): string {
  let escaped = "";
  let done = 0;
  for (const { start, end } of bareUrls(text)) {
    const url = text.slice(start, end);
    CLEAN_ENDING.lastIndex = end;
    const ending = CLEAN_ENDING.exec(text)?.[0];
    const endsCleanly = ending !== undefined && (ending.endsWith(" ") || endsWord(after)) && !url.endsWith("#");
    const word = url + (ending ?? "");
    const needsNoEscape = escapeMarkup(word, hasDollars) === word;
    const link = endsCleanly && needsNoEscape && PLAIN_HOST.test(url) ? url : explicitLink(url, hasDollars);
    const between = withoutAutolinks(escapeMarkup(text.slice(done, start), hasDollars), link.charAt(0));
    escaped += escapeEnd(between, link.charAt(0)) + link;
    done = end;
  }
  return escaped + withoutAutolinks(escapeMarkup(text.slice(done), hasDollars), after);
}

/** A closing `!` would make the next link an image, and a closing `#` is dropped from a heading. */
function escapeEnd(escaped: string, after: string): string {
  const last = escaped[escaped.length - 1];
  const isMarkup = (last === "!" && after === "[") || (last === "#" && after === "\n" && escaped !== "\\#");
  return isMarkup ? `${escaped.slice(0, -1)}\\${last}` : escaped;
}

/** Escapes one line of text that stands between the characters `before` and `after`. */
export function escapeText(text: string, before: string, after: string, isLinkLabel = false): string {
  let escaped = text;
  if (MARKUP_OR_URL.test(text)) {
    const hasDollars = text.indexOf("$") !== text.lastIndexOf("$");
    if (!mayHoldUrl(text)) escaped = escapeMarkup(text, hasDollars);
    else if (isLinkLabel) escaped = withoutAutolinks(escapeMarkup(text, hasDollars), "");
    else escaped = escapeAroundUrls(text, after, hasDollars);
  }
  if (before === "\n")
    escaped = escaped.replace(BLOCK_MARKER, (marker) => (/\d/.test(marker) ? `${marker}\\` : `\\${marker}`));
  return escapeEnd(escaped, after);
}
