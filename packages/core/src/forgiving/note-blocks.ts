// The value of a text trailer may have lists and code blocks. Git joins its lines, but release notes keep them.

const FENCE = /^[ \t]*(`{3,}(?=[^`]*$)|~{3}(?=[\w ]*$))/;
const LIST_ITEM = /^[ \t]*(?:[-*+]|\d{1,9}[.)])[ \t]+\S/;
/** As in markdown, only the number 1 starts a list in the middle of a paragraph. */
const STARTS_LIST = /^[ \t]*(?:[-*+]|1[.)])[ \t]+\S/;

const isBlank = (line: string): boolean => line.trim() === "";
export const isIndented = (line: string): boolean => line[0] === " " || line[0] === "\t";
const startsBlock = (line: string): boolean => FENCE.test(line) || STARTS_LIST.test(line);

/**
 * Joins a value's first line and the lines that continue it as markdown, without the indentation that they share.
 * Returns undefined if they hold no list and no code block, since the line breaks of plain prose mean nothing.
 */
export function markdownOf(firstLine: string, more: readonly string[]): string | undefined {
  const firstBlock = more.findIndex(startsBlock);
  if (firstBlock < 0) return undefined;
  const indentOf = (line: string): number => (isBlank(line) ? Infinity : line.search(/\S/));
  const indent = more.slice(firstBlock).reduce((least, line) => Math.min(least, indentOf(line)), Infinity);
  const lines = more.map((line) => line.slice(Math.min(indent, indentOf(line))).trimEnd());
  return [firstLine, ...lines].join("\n").trim();
}

interface TrailerLines {
  readonly lines: readonly string[];
  /** How `literalRegions` marked each line. */
  readonly literal: readonly unknown[];
  /** The indexes of the trailer's first line, and of the last line of its paragraph. */
  readonly first: number;
  readonly last: number;
  /** Whether an unindented line could be wrapped text, and not another trailer. */
  isText(at: number): boolean;
}

/**
 * Returns the index of a trailer's last line, counting the lists and code blocks that follow its paragraph. Such a block
 * belongs to the trailer if it is indented, if no blank line comes before it, or if a colon introduces it.
 */
export function lastLineWithBlocks(trailer: TrailerLines): number {
  const { lines, first, last } = trailer;
  const lineAt = (at: number): string => lines[at] ?? "";
  let end = last;
  let hasBlocks = false;
  let isInList = false;

  function belongs(at: number): boolean {
    const line = lineAt(at);
    if (isIndented(line)) return hasBlocks || startsBlock(line);
    if (at === end + 1 && (startsBlock(line) || (isInList && trailer.isText(at)))) return true;
    // A forge lists the commits of a squash as `* subject`.
    if (line.startsWith("* ")) return false;
    if (isInList && LIST_ITEM.test(line)) return true;
    if (startsBlock(line)) return lineAt(end).trimEnd().endsWith(":");
    // "After:" introduces the second of two examples.
    return hasBlocks && line.trimEnd().endsWith(":") && FENCE.test(lineAt(isBlank(lineAt(at + 1)) ? at + 2 : at + 1));
  }

  for (let at = first + 1; at < lines.length; at++) {
    const line = lineAt(at);
    if (isBlank(line)) continue;
    if (at > end && !belongs(at)) break;
    const isFence = FENCE.test(line);
    if (isFence) {
      const closing = closingFence(trailer, at);
      if (closing === undefined) break;
      at = closing;
    }
    isInList = !isFence && (isInList || STARTS_LIST.test(line));
    hasBlocks ||= isFence || isInList;
    end = Math.max(end, at);
  }
  return end;
}

function closingFence({ lines, literal }: TrailerLines, opening: number): number | undefined {
  const fence = FENCE.exec(lines[opening] ?? "")?.[1] ?? "";
  for (let at = opening + 1; at < lines.length; at++) {
    const line = lines[at] ?? "";
    if (/^\s*(?:`+|~+)\s*$/.test(line) && line.includes(fence)) return at;
    // A fence that is never closed must not swallow the trailers below it.
    if (literal[at] !== "closed" && !isBlank(line) && !isIndented(line)) return undefined;
  }
  return undefined;
}
