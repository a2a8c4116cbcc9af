/** Where a URL stands in a text. */
export interface UrlSpan {
  readonly start: number;
  readonly end: number;
}

const URL_START = /(?:(?<![a-z])(?:https?|ftp):\/\/|(?<![^\s(*_~[\]])www\.)[a-z\d]/gi;
const BRACKET_OR_END = /[()[\]\s<>`"]|$/g;
const SENTENCE_PUNCTUATION = "?!.,:;'*~\\";
const OPENS_EMPHASIS = /(?<![^\s(*])_/;

/** A quick test, which spares nearly every text the search. */
export const mayHoldUrl = (text: string): boolean => /:\/\/|www\./i.test(text);

/**
 * Finds the URLs that are written without link syntax. The punctuation of the sentence around a URL is not part of
 * it, but the parentheses of `Kite_(bird)` and the underscores of `__init__` are.
 */
export function bareUrls(text: string): UrlSpan[] {
  const urls: UrlSpan[] = [];
  const emphasisStart = text.search(OPENS_EMPHASIS);
  const search = new RegExp(URL_START);
  for (let match = search.exec(text); match; match = search.exec(text)) {
    const start = match.index;
    const mayCloseEmphasis = emphasisStart >= 0 && emphasisStart < start;
    const trailing = mayCloseEmphasis ? `${SENTENCE_PUNCTUATION}_` : SENTENCE_PUNCTUATION;
    let end = endOfUrl(text, start);
    search.lastIndex = end;
    while (trailing.includes(text.charAt(end - 1))) end--;
    urls.push({ start, end });
  }
  return urls;
}

/** A closing bracket that the URL did not open belongs to the text around the URL. */
function endOfUrl(text: string, start: number): number {
  BRACKET_OR_END.lastIndex = start;
  for (let depth = 0; ; ) {
    const { 0: found, index } = BRACKET_OR_END.exec(text) as RegExpExecArray;
    if (found === "(" || found === "[") depth++;
    else if (depth > 0 && (found === ")" || found === "]")) depth--;
    else return index;
  }
}

/** Rewrites a text's bare URLs with one function, and the text around them with another. */
export function mapBareUrls(text: string, ofUrl: (url: string) => string, ofRest: (rest: string) => string): string {
  if (!mayHoldUrl(text)) return ofRest(text);
  let result = "";
  let done = 0;
  for (const { start, end } of bareUrls(text)) {
    result += ofRest(text.slice(done, start)) + ofUrl(text.slice(start, end));
    done = end;
  }
  return result + ofRest(text.slice(done));
}
