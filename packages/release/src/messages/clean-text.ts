import { legible, stripControls } from "@trailnote/core";

const UNCLEAN = /[^\t\n -~]/;

/**
 * Cleans a message or a name for plugins and output: the result is valid Unicode, with `\n` line endings and no control
 * characters.
 */
export function cleanText(text: string): string {
  if (!UNCLEAN.test(text)) return text;
  const unmarked = legible(text).replace(/^\ufeff/, "");
  return stripControls(unmarked.replace(/\r\n?/g, "\n").replace(/[\v\f\x85\u2028\u2029]/g, " "));
}

export const oneLine = (text: string): string => cleanText(text).replaceAll("\n", " ").trim();
