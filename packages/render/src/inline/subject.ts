import type { PhrasingContent } from "mdast";
import { append, literal } from "./literal.js";

/**
 * A subject keeps its code spans, and everything else in it is literal. Finding the spans here takes a few milliseconds
 * for 15,000 subjects, whereas parsing each as markdown takes 1.6 s.
 */
export function subjectNodes(text: string, into: PhrasingContent[] = [], asText = literal): PhrasingContent[] {
  if (!text.includes("`")) return asText(text, into);
  const runs = Array.from(text.matchAll(/`+/g), ({ 0: run, index }) => ({ start: index, end: index + run.length }));
  const nextOfLength = new Map<number, number>();
  const closers = new Array<number | undefined>(runs.length);
  for (const [at, { start, end }] of [...runs.entries()].reverse()) {
    closers[at] = nextOfLength.get(end - start);
    nextOfLength.set(end - start, at);
  }

  let done = 0;
  for (const [at, opening] of runs.entries()) {
    const closing = runs[closers[at] ?? -1];
    if (opening.start < done || !closing) continue;
    const code = text.slice(opening.end, closing.start);
    // In "`this' and `that'" the marks are old-fashioned quotes.
    if (code.trim() === "" || (code.includes("' ") && code.endsWith(" ") && !code.startsWith(" "))) continue;
    asText(text.slice(done, opening.start), into);
    append(into, "inlineCode", code.startsWith(" ") && code.endsWith(" ") ? code.slice(1, -1) : code);
    done = closing.end;
  }
  return asText(text.slice(done), into);
}
