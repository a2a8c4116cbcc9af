// This parser is our own because the libraries for this format do not report the positions of values.
import type { Value } from "../value.js";

const SECTION = String.raw`\[([^\]\r\n]*)\]`;
/** An indented line continues the value above it, so a value may begin on the line after its key. */
const PAIR = String.raw`([^\s#;=:][^=:\r\n]*)[=:][ \t]*(?:\r?\n[ \t]+)?(.*)`;
const LINE = new RegExp(`^(?:${SECTION}|${PAIR})`, "gm");

/** Returns the first line of each value, keyed by section and name, following the rules of Python's configparser. */
export function values(text: string): Value[] {
  let section: string[] = [];
  return [...text.matchAll(LINE)].flatMap(({ 0: line, 1: heading, 2: key = "", 3: rest = "", index }) => {
    if (heading !== undefined) {
      section = [heading];
      return [];
    }
    const [value, start] = [rest.trimEnd(), index + line.length - rest.length];
    return [{ keys: [...section, key.trimEnd()], value, start, end: start + value.length }];
  });
}
