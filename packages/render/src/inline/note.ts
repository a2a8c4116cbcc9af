import { stripControls } from "@trailnote/core";
import type { PhrasingContent, Root } from "mdast";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { mapBareUrls } from "./bare-urls.js";
import { append, literal } from "./literal.js";
import { subjectNodes } from "./subject.js";

/** These constructs are turned off, so that "# 1" and "<b>" are read as text. */
const NOT_INLINE_MARKDOWN = [
  "blockQuote",
  "codeFenced",
  "codeIndented",
  "definition",
  "headingAtx",
  "htmlFlow",
  "htmlText",
  "list",
  "setextUnderline",
  "thematicBreak",
];
const MARKUP = /[\\*_[\]<&`]/g;
/** A note that does not match this has only code spans, which are found much faster without the parser. */
const MORE_THAN_CODE = /\\|\*[^*]*\*|\]\(|<[^\s<>:@]*[:@]|(?<![A-Za-z\d])_|&[#\w]{1,32};/;
/** The parser's time is quadratic in the amount of markup. A note with more than this is read like a subject. */
const MAX_MARKUP = 500;
const MAX_LENGTH = 50_000;

/** The parser is created on first use. Most notes do not need it, and the command then never loads it. */
let parser: { parse(markdown: string): Root } | undefined;

export const isSafeUrl = (url: string): boolean => /^(?:https?:\/\/|mailto:)[^\0-\x20\x7f-\x9f]+$/i.test(url);

// The parser does not know bare URLs, and would read `__init__` in one as emphasis. While it runs, two characters that
// Unicode reserves for internal use stand in for the `*` and `_` of a URL. Every offset stays the same.
const [STAR, UNDERSCORE] = ["\ufdd0", "\ufdd1"];
const maskUrl = (url: string): string => url.replace(/(?<!\\)\*/g, STAR).replace(/(?<!\\)_/g, UNDERSCORE);
const unmasked = (text: string): string => text.replaceAll(STAR, "*").replaceAll(UNDERSCORE, "_");

function parseInline(markdown: string): PhrasingContent[] {
  parser ??= unified()
    .data("micromarkExtensions", [{ disable: { null: NOT_INLINE_MARKDOWN } }])
    .use(remarkParse);
  const masked = mapBareUrls(markdown, maskUrl, (rest) => rest);
  return parser.parse(masked).children.flatMap((block) => (block.type === "paragraph" ? block.children : []));
}

/** A note is inline markdown. Images, and links other than http, https and mailto, are shown as typed. */
export function noteNodes(text: string, into: PhrasingContent[] = [], asText = literal): PhrasingContent[] {
  const needsParser =
    text.length <= MAX_LENGTH && MORE_THAN_CODE.test(text) && (text.match(MARKUP)?.length ?? 0) <= MAX_MARKUP;
  return needsParser ? sanitize(parseInline(text), text, asText, into) : subjectNodes(text, into, asText);
}

/** A character reference can produce a control character or a line break, which a note must not contain. */
const decoded = (text: string): string => stripControls(unmasked(text)).replaceAll("\n", " ");

function sanitize(
  nodes: readonly PhrasingContent[],
  source: string,
  asText: typeof literal,
  into: PhrasingContent[] = [],
): PhrasingContent[] {
  for (const node of nodes) {
    if (node.type === "text") asText(decoded(node.value), into);
    else if (node.type === "inlineCode") append(into, "inlineCode", unmasked(node.value));
    else if (node.type === "strong" || node.type === "emphasis")
      into.push({ type: node.type, children: sanitize(node.children, source, asText) });
    else if (node.type === "link" && isSafeUrl(node.url)) {
      const title = node.title ? decoded(node.title) : null;
      into.push({ type: "link", url: decoded(node.url), title, children: sanitize(node.children, source, asText) });
    } else asText(source.slice(node.position?.start.offset, node.position?.end.offset), into);
  }
  return into;
}
