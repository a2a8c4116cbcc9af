import { marginOf, type Place } from "./escaper.js";

// Tracks the CommonMark blocks whose content is not parsed as markdown, and in which a backslash therefore escapes
// nothing.

const BLOCK_TAGS =
  "address|article|aside|blockquote|caption|center|d[dlt]|details|dialog|div|figcaption|figure|footer|h[1-6r]|header|li|main|nav|[ou]l|p|section|summary|t[dhr]|table|tbody|tfoot|thead";
const RAW_TAGS = "pre|script|style|textarea";
const FENCE = /^(?:`{3,}(?!.*`)|~{3,})/;
/** These blocks continue across blank lines, until the line that contains their end marker. */
const RAW_HTML = new RegExp(`^(?:<!--|<(?:${RAW_TAGS})(?![\\w-]))`, "i");
const RAW_END = new RegExp(`</(?:${RAW_TAGS})>`, "i");
const BLOCK_HTML = new RegExp(`^</?(?:${BLOCK_TAGS})(?![\\w-])`, "i");
/** Any other tag starts a block only if it is alone on its line and no paragraph is open. */
const LONE_TAG = /^<\/?[a-z][^<>]*>\s*$/i;
const HEADING_OR_RULE = /^(?:#{1,6}(?:\s|$)|[-=*_]{3,}\s*$)/;

const contentOf = (line: string): string => line.slice(marginOf(line).length);

function kindOf(line: string): "code" | "html" | undefined {
  const content = contentOf(line);
  if (FENCE.test(content)) return "code";
  return [RAW_HTML, BLOCK_HTML, LONE_TAG].some((start) => start.test(content)) ? "html" : undefined;
}

/** Whether the line is outside the list item or block quote that contains the block. */
function isOutsideContainer({ line, opening }: Place): boolean {
  const indent = /^[ \t>]*/.exec(line)?.[0] ?? "";
  if (line.trim() === "" || indent.length >= marginOf(opening).length) return false;
  // HTML may be indented purely for readability, so less indentation alone does not end it.
  return kindOf(opening) === "code" || /\S/.test(marginOf(opening) + marginOf(line)) || line.startsWith("#");
}

/** Returns the first line of the block that contains this line. */
function openingOf(place: Place): string {
  const { line, opening } = place;
  if (kindOf(opening)) return isOutsideContainer(place) ? line : opening;
  const content = contentOf(line);
  const isNew = opening === "" || content !== line.trimStart() || (kindOf(line) && !LONE_TAG.test(content));
  return isNew || BLOCK_HTML.test(content) || RAW_HTML.test(content) ? line : opening;
}

/**
 * Returns whether a value at this position is inside a code block or an HTML block, or undefined if it is in ordinary
 * markdown.
 */
export const blockAt = ({ line, opening }: Place): ReturnType<typeof kindOf> =>
  kindOf(openingOf({ line: `${line}x`, opening }));

/** Returns the first line of the block that is still open after a complete line, or an empty string if none is. */
export function openingAfter(place: Place): string {
  const opening = openingOf(place);
  const [first, last] = [contentOf(opening), contentOf(place.line).trim()];
  const fence = FENCE.exec(first)?.[0];
  let isOver = last === "" || (!kindOf(opening) && HEADING_OR_RULE.test(last));
  if (fence) isOver = opening === place.opening && last.startsWith(fence) && /^(?:`+|~+)$/.test(last);
  else if (RAW_HTML.test(first)) isOver = first.startsWith("<!--") ? last.includes("-->") : RAW_END.test(last);
  return isOver ? "" : opening;
}
