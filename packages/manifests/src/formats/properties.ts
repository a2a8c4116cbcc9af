// This parser is our own because the libraries for this format do not report the positions of values.
import type { Value } from "../value.js";

/** Matches a logical line. A backslash at the end of a line continues it on the next. */
const LINE = /^[ \t\f]*(?:[#!].*|((?:[^\\\r\n]|\\\r\n|\\[\s\S])+))/dgm;
const KEY = /^((?:[^\\=:\s]|\\.)*)[ \t\f]*[=:]?(?:[ \t\f]|\\\r?\n)*/;

/** Parses a Java properties file. Values are returned as written, without unescaping. */
export function values(text: string): Value[] {
  return [...text.matchAll(LINE)].flatMap(({ 1: line, indices }) => {
    if (line === undefined) return [];
    const [lead = "", key = ""] = KEY.exec(line) ?? [];
    const value = line.slice(lead.length).trimEnd();
    const start = (indices?.[1]?.[0] ?? 0) + lead.length;
    return [{ keys: [key.replace(/\\(.)/g, "$1")], value, start, end: start + value.length }];
  });
}
