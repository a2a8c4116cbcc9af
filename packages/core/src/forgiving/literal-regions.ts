const FENCE = /^ {0,3}(?:(`{3,})(?!`)[^`]*$|(~{3,})(?!~)[^~^]*$)/;
/**
 * Below a line of text, a row of tildes is not a code fence. It underlines a heading, or an error in compiler output.
 */
const UNDERLINE = /^ *~{4,} *$/;
// Pull request templates keep examples in HTML comments, and dependency bots quote other projects' release notes in
// these elements.
const HTML_OPENING = /^ {0,3}<(!--|(?:blockquote|details|pre)(?=[\s>]))/i;

/**
 * Marks the lines that are quoted or hidden, and so are not the author's own statements: code fences, HTML comments and
 * quoting HTML elements. A region that is never closed is marked `open`, and runs to the end of the message.
 */
export function literalRegions(lines: readonly string[]): ("closed" | "open" | undefined)[] {
  const marks = new Array<"closed" | "open" | undefined>(lines.length);
  for (let at = 0; at < lines.length; at++) {
    const closes = closerFor(lines[at] ?? "");
    if (!closes || (UNDERLINE.test(lines[at] ?? "") && lines[at - 1]?.trim())) continue;
    let end = at;
    while (end < lines.length && !closes(lines[end] ?? "", end === at)) end++;
    marks.fill(end < lines.length ? "closed" : "open", at, end + 1);
    at = end;
  }
  return marks;
}

function closerFor(opening: string): ((line: string, isOpening: boolean) => boolean) | undefined {
  const fence = FENCE.exec(opening);
  if (fence) {
    const run = fence[1] ?? fence[2] ?? "";
    return (line, isOpening) => !isOpening && /^ {0,3}(?:`+|~+)[ \t]*$/.test(line) && line.includes(run);
  }
  const element = HTML_OPENING.exec(opening)?.[1]?.toLowerCase();
  if (element === undefined) return undefined;
  if (element === "!--") return (line) => line.includes("-->");
  let depth = 0;
  return (line) => {
    const lower = line.toLowerCase();
    depth += lower.split(`<${element}`).length - lower.split(`</${element}`).length;
    return depth <= 0;
  };
}
