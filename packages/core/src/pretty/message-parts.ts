import { lineEnd, skipSpace, skipSpaceBack, withLineEnd } from "../text/whitespace.js";

/** Git's `%s`: the first paragraph, on one line. */
export function subjectOf(message: string): string {
  return readTitle(message).subject;
}

/** Git's `%b`: the text after the title and the blank lines below it. */
export function bodyOf(message: string): string {
  return message.slice(skipBlankLines(message, readTitle(message).end));
}

export function skipBlankLines(message: string, start: number): number {
  const text = skipSpace(message, start);
  if (text === message.length) return text;
  return text === start ? start : Math.max(start, message.lastIndexOf("\n", text) + 1);
}

/** Returns the title's lines joined by spaces, and the offset at which the title ends. */
function readTitle(message: string): { subject: string; end: number } {
  let subject = "";
  let start = skipBlankLines(message, 0);
  while (start < message.length) {
    const next = lineEnd(message, start);
    const end = skipSpaceBack(message, start, next);
    if (end === start) break;
    subject = subject ? `${subject} ${message.slice(start, end)}` : message.slice(start, end);
    start = next;
  }
  return { subject, end: start };
}

/** Git's `%f`: converts a line to a form that is safe in a file name. */
export function sanitized(line: string): string {
  const words = line.match(/[\w.]+/g) ?? [];
  const name = words.join("-").replace(/\.{2,}/g, ".");
  let end = name.length;
  while (end > 0 && ".-".includes(name.charAt(end - 1))) end--;
  return name.slice(0, end);
}

/** Formats a git note as git shows it: every line ends with a newline, and an empty last line is dropped. */
export function noteText(text: string): string {
  return withLineEnd(text.replace(/\n$/, ""));
}

/** Cuts the text at the first NUL byte, because git shows nothing after it. */
export function beforeNul(text: string): string {
  const end = text.indexOf("\0");
  return end < 0 ? text : text.slice(0, end);
}
