import type { WrittenText } from "../plan.js";
import { isPendingLine } from "./pending-words.js";
import { isCreditsTitle, sectionOfTitle } from "./section-titles.js";

/** One part of a section's body. Joined again, the blocks give the same text. */
export interface Block {
  /** A `placeholder` stands in for entries that are still to come. A `definition` gives the address of a link. */
  readonly kind: "heading" | "item" | "paragraph" | "placeholder" | "comment" | "definition";
  /** Its lines, exactly as written. */
  readonly text: string;
  /** The blank lines above it, exactly as written. */
  readonly gap: readonly string[];
  /** For a heading: its words, and its depth, where a line such as `**Added**` or `Fixes:` is the deepest. */
  readonly title?: string;
  readonly level?: number;
}

type Markup = WrittenText["markup"];

export const BULLET = /^( {0,8})(?:[-*+•o](?= )|[-*+]$|\d{1,3}[.)](?= ))( *)/;
export const DEFINITION = /^ {0,3}\[([^\]^][^\]]*)\]:\s*\S|^\.\. _(.+?): +\S/;
const HASHES = /^ {0,3}(#{1,6})\s+(.*)/;
const RULE = /^([-=~^"'+*#`_.])\1{2,}\s*$/;
const FENCE = /^\s*(?:[-*+] +)?(`{3,}(?!.*`)|~{3,})/;
const LABEL = /^(?:(\*\*|__|\*|_)([^*_].{0,60}?):?\1:?|([^\s].{0,50}):)\s*$/;
export const LABEL_LEVEL = 100;
/** In reStructuredText, `..` opens a comment unless a directive, a target, a substitution or a footnote follows. */
const RST_COMMENT = /^\.\.(?:\s*$| +(?![_|[]|[\w:.+-]+::))/;
const PLACEHOLDERS = [
  "(?:there (?:is|are) )?(?:nothing|none|no)(?: (?:new|notable|significant|unreleased|user facing))?(?: (?:changes?|changed|entries|here|to report|to see here))?(?: (?:yet|so far|currently|at the moment))?",
  "n a|tb[ad]|to ?do|wip|empty|placeholder|coming soon",
  "(?:\\w+ ){0,3}your (?:\\w+ ){1,3}here(?: \\w+){0,6}",
  "(?:add|put|insert|list) (?:\\w+ ){0,3}(?:changes|entries|items|notes) (?:\\w+ ){0,3}(?:here|below|above)",
  "short description of (?:\\w+ ){1,4}change",
  "(?:unreleased changes )?release notes have not (?:yet )?been written(?: yet)?",
];
const PLACEHOLDER = new RegExp(`^(?:${PLACEHOLDERS.join("|")})$`);

const isBlank = (line: string | undefined): boolean => line?.trim() === "";
const indentOf = (line: string): number => /^[ \t]*/.exec(line)?.[0].replaceAll("\t", "    ").length ?? 0;

/** Splits the body of a section, which has `\n` line ends. Like the heading scanner, it reads lines and builds no tree. */
export function readBlocks(body: string, markup: Markup): Block[] {
  const reader = new BlockReader(body.split("\n"), markup);
  const blocks: Block[] = [];
  for (let block = reader.next(); block; block = reader.next()) blocks.push(block);
  const usesLabels = blocks.filter(({ kind, text }) => kind === "paragraph" && LABEL.test(text)).length > 1;
  return blocks.map((block, at) => asLabel(block, blocks[at + 1], usesLabels) ?? asPlaceholder(block) ?? block);
}

/** The blocks as a text, with no blank line at either end. */
export function joinBlocks(blocks: readonly Block[]): string {
  return blocks.flatMap(({ gap, text }, at) => (at === 0 ? [text] : [...gap, text])).join("\n");
}

export const isEntry = ({ kind }: Block): boolean => kind === "item" || kind === "paragraph";

/** Each block, with the subheadings that it stands under, outermost first. A heading stands under itself. */
export function withHeadings(blocks: readonly Block[]): { block: Block; headings: readonly Block[] }[] {
  let headings: readonly Block[] = [];
  return blocks.map((block) => {
    const { level } = block;
    if (level !== undefined) headings = [...headings.filter((one) => (one.level ?? 0) < level), block];
    return { block, headings };
  });
}

/** Keeps some of the blocks. Each takes the widest gap of those that were removed just above it. */
export function keepBlocks(blocks: readonly Block[], isKept: (block: Block) => boolean): Block[] {
  let widest: readonly string[] = [];
  return blocks.flatMap((block) => {
    const gap = block.gap.length >= widest.length ? block.gap : widest;
    widest = isKept(block) ? [] : gap;
    return isKept(block) ? { ...block, gap } : [];
  });
}

/** An item's text without its bullet and its indentation. */
export function entryText({ kind, text }: Block): string {
  const bullet = kind === "item" ? (BULLET.exec(text)?.[0] ?? "") : "";
  return text.slice(bullet.length).replace(new RegExp(`\\n {0,${bullet.length}}`, "g"), "\n");
}

class BlockReader {
  readonly #lines: readonly string[];
  readonly #markup: Markup;
  /** The characters that underline titles. A title's level is the order in which its character first appears. */
  readonly #rules: string[];
  /** A fence or a comment that is never closed is read as text, and its end is looked for only once. */
  readonly #neverClosed = new Set<string>();
  #at = 0;

  constructor(lines: readonly string[], markup: Markup) {
    this.#lines = lines;
    this.#markup = markup;
    this.#rules = markup === "rst" ? [] : ["=", "-"];
  }

  next(): Block | undefined {
    const gapStart = this.#at;
    while (isBlank(this.#lines[this.#at])) this.#at++;
    const start = this.#at;
    if (start >= this.#lines.length) return undefined;
    const { end, ...block } = this.#opened(start) ?? { kind: "paragraph", end: this.#endOfParagraph(start) };
    this.#at = end;
    return { ...block, text: this.#lines.slice(start, end).join("\n"), gap: this.#lines.slice(gapStart, start) };
  }

  /** The block that this line opens, unless it is ordinary text. */
  #opened(at: number): (Omit<Block, "text" | "gap"> & { end: number }) | undefined {
    const [line = "", below = ""] = [this.#lines[at], this.#lines[at + 1]];
    const isRst = this.#markup === "rst";
    const hashes = isRst ? null : HASHES.exec(line);
    if (hashes) return { kind: "heading", title: hashes[2] ?? "", level: hashes[1]?.length ?? 0, end: at + 1 };
    if (DEFINITION.test(line)) return { kind: "definition", end: at + 1 };
    if (isRst && RST_COMMENT.test(line)) return { kind: "comment", end: this.#endOfIndented(at, 1) };
    const commentEnd = isRst ? undefined : this.#endOfComment(at);
    if (commentEnd !== undefined) return { kind: "comment", end: commentEnd };
    const bullet = RULE.test(line.replaceAll(" ", "")) ? null : BULLET.exec(line);
    if (bullet) return { kind: "item", end: this.#endOfIndented(at, (bullet[1]?.length ?? 0) + 1, true) };
    const isOverlined = isRst && RULE.test(line) && this.#lines[at + 2] === line;
    if (!isOverlined && (!RULE.test(below) || RULE.test(line) || (!isRst && FENCE.test(below)))) return undefined;
    const style = isOverlined ? line.slice(0, 2) : below.charAt(0);
    if (!this.#rules.includes(style)) this.#rules.push(style);
    const title = (isOverlined ? below : line).trim();
    return { kind: "heading", title, level: this.#rules.indexOf(style) + 1, end: at + (isOverlined ? 3 : 2) };
  }

  #endOfComment(at: number): number | undefined {
    if (!/^ {0,3}<!--/.test(this.#lines[at] ?? "")) return undefined;
    const last = this.#find(at, "-->", (line) => line.includes("-->"));
    return last !== undefined && this.#lines[last]?.trimEnd().endsWith("-->") ? last + 1 : undefined;
  }

  #find(from: number, what: string, isSought: (line: string) => boolean): number | undefined {
    if (this.#neverClosed.has(what)) return undefined;
    for (let at = from; at < this.#lines.length; at++) if (isSought(this.#lines[at] ?? "")) return at;
    this.#neverClosed.add(what);
    return undefined;
  }

  /** The line after this one, or after the code block that this one opens. */
  #after(at: number): number {
    const fence = this.#markup === "rst" ? undefined : FENCE.exec(this.#lines[at] ?? "")?.[1];
    const closes = (line: string): boolean => line.trim().startsWith(fence ?? "") && /^\s*(`+|~+)\s*$/.test(line);
    return ((fence && this.#find(at + 1, fence, closes)) || at) + 1;
  }

  /** With `isLazy`, a line that is not indented still belongs to the block if no blank line comes before it. */
  #endOfIndented(start: number, indent: number, isLazy = false): number {
    let end = this.#after(start);
    for (let at = end; at < this.#lines.length; ) {
      const line = this.#lines[at] ?? "";
      if (isBlank(line)) at++;
      else if (indentOf(line) >= indent || (isLazy && at === end && !this.#interrupts(at))) at = end = this.#after(at);
      else break;
    }
    return end;
  }

  #endOfParagraph(start: number): number {
    if (this.#markup === "rst" && this.#lines[start]?.startsWith("..")) return this.#endOfIndented(start, 1);
    let end = this.#after(start);
    while (end < this.#lines.length && !isBlank(this.#lines[end]) && !this.#interrupts(end)) end = this.#after(end);
    const opensLiteral = this.#markup === "rst" && this.#lines[end - 1]?.endsWith("::");
    return opensLiteral ? this.#endOfIndented(end - 1, 1) : end;
  }

  #interrupts(at: number): boolean {
    const line = this.#lines[at] ?? "";
    return BULLET.test(line) || HASHES.test(line) || DEFINITION.test(line) || /^ {0,3}<!--/.test(line);
  }
}

/** `Bug fixes:` and `**Added**` are subheadings if they name a section, or are short and have a list below them. */
function asLabel(block: Block, next: Block | undefined, usesLabels: boolean): Block | undefined {
  const match = block.kind === "paragraph" ? LABEL.exec(block.text) : null;
  const title = match?.[2] ?? match?.[3];
  if (title === undefined || title.endsWith(":")) return undefined;
  const wordCount = title.split(" ").length;
  const isName = (wordCount <= 2 && sectionOfTitle(title) !== undefined) || isCreditsTitle(title);
  const opensList = next?.kind === "item" && wordCount <= 5;
  // A lone bold line with nothing below it, such as "Security release", is a remark.
  const isRemark = !usesLabels && (next === undefined || next.kind === "heading");
  return (isName && !isRemark) || opensList ? { ...block, kind: "heading", title, level: LABEL_LEVEL } : undefined;
}

function asPlaceholder(block: Block): Block | undefined {
  if (!isEntry(block) || block.text.length > 120) return undefined;
  const text = entryText(block);
  const words = (text.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join(" ");
  const isEmpty = /^[\s.…]*$/.test(text);
  return isEmpty || PLACEHOLDER.test(words) || (block.kind === "paragraph" && isPendingLine(text))
    ? { ...block, kind: "placeholder" }
    : undefined;
}
