import type { Entry } from "@trailnote/core";
import type { Code, List, Paragraph, Root, RootContent } from "mdast";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { literal } from "./literal.js";
import { noteNodes } from "./note.js";

export type NoteBlock = Paragraph | List | Code;

/** A note of several lines. */
export interface SplitNote {
  /** The opening paragraph as one line of inline markdown. It is empty if the note starts with a list or with code. */
  readonly lead: string;
  readonly blocks: NoteBlock[];
}

/** Only lists, fences and paragraphs are parsed here. Each paragraph is then read as a one-line note is. */
const DISABLED = [
  ...["blockQuote", "codeIndented", "definition", "headingAtx", "htmlFlow", "setextUnderline", "thematicBreak"],
  ...["attention", "autolink", "characterEscape", "characterReference", "codeText", "hardBreakEscape", "htmlText"],
  ...["labelEnd", "labelStartImage", "labelStartLink"],
];
/** The parser's time and stack grow quickly with length and with nesting. Past these limits a note is one line. */
const MAX_LENGTH = 50_000;
const DEEP_NESTING = /^[ \t]*(?:(?:[-*+]|\d{1,9}[.)])[ \t]+){10}/m;

let parser: { parse(markdown: string): Root } | undefined;

export const joinLines = (text: string): string =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean)
    .join(" ");

/** Splits a note that may have lists and code blocks. Like any note, the result holds no HTML and no image. */
export function splitNote(markdown: string, asText = literal): SplitNote {
  if (markdown.length > MAX_LENGTH || DEEP_NESTING.test(markdown)) return { lead: joinLines(markdown), blocks: [] };
  parser ??= unified()
    .data("micromarkExtensions", [{ disable: { null: DISABLED } }])
    .use(remarkParse);

  const sourceOf = ({ children }: Paragraph): string =>
    joinLines(children.map((node) => ("value" in node ? node.value : "\n")).join(""));
  function safe(node: RootContent): NoteBlock[] {
    if (node.type === "paragraph") return [{ type: "paragraph", children: noteNodes(sourceOf(node), [], asText) }];
    if (node.type === "code")
      return [{ type: "code", lang: /^[\w+#.-]+/.exec(node.lang ?? "")?.[0], value: node.value }];
    if (node.type !== "list") return [];
    const children = node.children.map((item) => {
      const blocks = item.children.flatMap(safe);
      return { type: "listItem" as const, spread: needsBlankLines(blocks), children: blocks };
    });
    return [{ type: "list", ordered: node.ordered, start: node.start, spread: false, children }];
  }

  const nodes = parser.parse(markdown).children;
  const [first] = nodes;
  return first?.type === "paragraph"
    ? { lead: sourceOf(first), blocks: nodes.slice(1).flatMap(safe) }
    : { lead: "", blocks: nodes.flatMap(safe) };
}

/** Only a fence, or a list that starts at 1, can follow a block without a blank line. */
export const needsBlankLines = (blocks: readonly RootContent[]): boolean =>
  blocks.some((block, at) => at > 0 && block.type !== "code" && !(block.type === "list" && (block.start ?? 1) === 1));

/**
 * An entry's text and details with their line breaks, or undefined for each one that is a single line. A program may
 * have changed `text` or `details` since the plan was made, and then its change wins.
 */
export function multilineTexts({ text, details, multiline }: Entry): {
  text?: string;
  details: (string | undefined)[];
} {
  if (!multiline) return { details: [] };
  const written = [multiline.text, ...multiline.details].filter((one) => one.includes("\n"));
  const byLine = new Map(written.map((one) => [joinLines(one), one]));
  return { text: byLine.get(text), details: details.map((detail) => byLine.get(detail)) };
}
