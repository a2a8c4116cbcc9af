// isomorphic-git's parser reads one file, with no includes, and cannot list its entries in order.
import { TrailnoteError } from "@trailnote/core";
import type { ConfigEntry } from "../history.js";

export type Setting = Omit<ConfigEntry, "scope">;

const BLANKS_AND_COMMENT = /\s+|[#;][^\n]*/y;
const SECTION = /\[([A-Za-z0-9.-]*)(?:[ \t]+"((?:[^"\\\n]|\\[^\n])*)")?\]/y;
const KEY = /([A-Za-z][A-Za-z0-9-]*)[ \t]*(=|(?=\n|$))/y;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", b: "\b", "\\": "\\", '"': '"', "\n": "", "": "" };

/** Parses the syntax described in git-config(1). `text` must have `\n` line endings. */
export function parseConfig(text: string, file: string): Setting[] {
  const settings: Setting[] = [];
  let section = "";
  let at = 0;

  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const malformed = (): TrailnoteError =>
    new TrailnoteError(
      "bad-git-config",
      `Line ${text.slice(0, at).split("\n").length} of ${file} is not valid git configuration`,
      "Fix or remove that line.",
    );
  const takeValue = (): string => {
    let value = "";
    let blanks = "";
    let isQuoted = false;
    for (; at < text.length && text[at] !== "\n"; at++) {
      const character = text.charAt(at);
      if (!isQuoted && (character === "#" || character === ";")) break;
      if (!isQuoted && (character === " " || character === "\t")) {
        if (value !== "") blanks += character;
        continue;
      }
      const meant = character === "\\" ? ESCAPES[text.charAt(++at)] : character === '"' ? "" : character;
      if (meant === undefined) throw malformed();
      if (character === '"') isQuoted = !isQuoted;
      value += blanks + meant;
      blanks = "";
    }
    if (isQuoted) throw malformed();
    return value;
  };

  while (at < text.length) {
    if (take(BLANKS_AND_COMMENT)) continue;
    const header = take(SECTION);
    if (header) {
      const [, name = "", subsection] = header;
      section = `${name.toLowerCase()}.${subsection === undefined ? "" : `${subsection.replace(/\\(.)/g, "$1")}.`}`;
      continue;
    }
    const key = take(KEY);
    if (!key) throw malformed();
    settings.push({ name: section + key[1]?.toLowerCase(), value: key[2] ? takeValue() : null });
  }
  return settings;
}
