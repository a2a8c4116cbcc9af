import type { Paragraph } from "mdast";
import type { NoteBlock } from "../../inline/note-blocks.js";
import { type Kind, nodesOf, wordsOf } from "../text.js";

/**
 * The position at which a value is written: the output before it, in which each earlier value is replaced by a letter.
 */
export interface Place {
  /** The current line, up to the value. */
  readonly line: string;
  /** The first line of the block that was open before the current line. It is set only if the escaper tracks blocks. */
  readonly opening: string;
}

/** Escapes users' text for one markup language. */
export interface Escaper {
  write(text: string, kind: Kind, place: Place): string;
  /** Writes a note that has lists or code blocks. Returns undefined if this position can hold only one line. */
  writeMultiline(markdown: string, place: Place): MultilineOutput | undefined;
  /** Receives a complete line, and returns the `opening` for the next one. */
  openingAfter?(place: Place): string;
  /** Post-processes the whole output, for escaping that depends on the text after a value. */
  finish?(output: string): string;
}

/** Matches what can precede the start of a block: indentation, block quote markers and list markers. */
const MARGIN = /^(?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t])*/;

export const marginOf = (line: string): string => MARGIN.exec(line)?.[0] ?? "";

/** Returns the indentation that aligns a continuation line with the text of this line. */
export const hangingIndent = (line: string): string => marginOf(line).replace(/[^\t>]/g, " ");

/**
 * Writes each line of a value separately, and indents it to stay inside the list item or block quote that the first
 * line is in.
 */
export function eachLine(text: string, { line }: Place, write: (one: string, opensBlock: boolean) => string): string {
  const opensBlock = marginOf(line) === line;
  if (!text.includes("\n")) return write(text, opensBlock);
  const indent = hangingIndent(line);
  const lines = text.split("\n").map((one, at) => {
    if (at === 0) return write(one, opensBlock);
    return one.trim() === "" ? indent.trimEnd() : indent + write(one, true);
  });
  return lines.join("\n");
}

/** Joins text into one line, for a position that a line break would end, such as a heading or a link's label. */
export const onOneLine = (text: string): string =>
  text.includes("\n")
    ? text
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean)
        .join(" ") || " "
    : text;

export const wordsOnly = (text: string, kind: Kind): string => wordsOf(nodesOf(onOneLine(text), kind));

export interface MultilineOutput {
  /** The note's first paragraph as inline markdown. It is written like any other note. */
  readonly lead: string;
  /** Output that follows the lead at once. */
  readonly after?: string;
  /** Output that waits for the end of the template's line, so that links and authors stay beside the lead. */
  readonly below?: string;
}

/** Ends each line of code, so that the `wrap` tag leaves the line alone. It is removed from the final output. */
export const NO_WRAP = "\x03";

export const unwrappable = (code: string, indent = ""): string =>
  code.replace(/^.+$/gm, (line) => indent + line + NO_WRAP);

/** How a language that nests blocks by indentation writes them. */
interface BlockStyle {
  paragraph(node: Paragraph): string;
  code(text: string): string;
  /** Whether a list needs a blank line above it. */
  readonly separatesLists: boolean;
}

/** Writes blocks to follow a line of text. The result starts with the line break or the blank line that they need. */
export function indentedBlocks(blocks: readonly NoteBlock[], style: BlockStyle): string {
  function written(block: NoteBlock): string {
    if (block.type === "paragraph") return style.paragraph(block);
    if (block.type === "code") return style.code(block.value);
    const items = block.children.map((item, at) => {
      const marker = block.ordered ? `${(block.start ?? 1) + at}. ` : "- ";
      const content = indentedBlocks(item.children as NoteBlock[], style).replace(/^\n+/, "");
      return marker + content.replace(/\n(?=.)/g, `\n${" ".repeat(marker.length)}`);
    });
    return items.join("\n");
  }
  return blocks
    .map((block) => (block.type === "list" && !style.separatesLists ? "\n" : "\n\n") + written(block))
    .join("");
}
