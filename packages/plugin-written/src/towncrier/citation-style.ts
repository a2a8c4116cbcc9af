import type { TowncrierConfig } from "./config.js";
import { citeIssue } from "./entries.js";

/** Where and how an entry cites its issues. */
export interface CitationStyle {
  readonly position: "before" | "after";
  /** The text on each side of the list of issues, such as ` (` and `)`. */
  readonly open: string;
  readonly close: string;
  /** Undefined where the entry cites only one issue. */
  readonly separator: string | undefined;
  /** One issue as the entry cites it. */
  readonly example: string;
}

const USUAL_CITATIONS = [
  /`[^`\n]{0,20}\d+ <[^>\s]+>`__?/, // `#12 <https://…>`_
  /`#\d+`_/,
  /(?::[\w-]+:|\{[\w-]+\})`#?\d+`/, // :issue:`12` and {issue}`12`
  /\[[^[\]\n]{0,20}\d+`?\]\([^)\s]+\)/, // [#12](https://…)
  /\[#\d+\](?=[,)])/,
  /\B#\d+\b/,
];
/** A label on a line of its own, such as "Related issues:", or a bracket with at most one word. */
const OPENING = /(?:\n{2,5} *[^\n]{1,60}:\*{0,2}\s+|\s{0,9}[([](?:\p{L}+:? )?|\s{1,9})$/u;
const LONGEST_OPENING = 100;

/** Gives the function that reads the style of one entry, which has no bullet. An entry may cite no issue. */
export function citationReader(config: TowncrierConfig): (entry: string) => CitationStyle | undefined {
  const patterns = [configuredCitation(config), ...USUAL_CITATIONS].flatMap((pattern) => pattern?.source ?? []);
  const one = `(?:${patterns.join("|")})`;
  const lists = new RegExp(`(${one})(?:(,\\s*| )${one})*`, "g");

  return (entry) => {
    const found = [...entry.matchAll(lists)].map(({ 0: list, 1: example = "", 2: separator, index }) => ({
      before: entry.slice(0, index),
      after: entry.slice(index + list.length),
      example,
      separator,
    }));
    const [first, last] = [found[0], found.at(-1)];
    if (!first || !last) return undefined;

    const close = /^[)\]*]{0,3}(?::| --?)?\s+/.exec(first.after)?.[0];
    if (/^[([*]{0,3}$/.test(first.before) && close !== undefined) {
      return { position: "before", open: first.before, close, separator: first.separator, example: first.example };
    }
    const open = OPENING.exec(last.before.slice(-LONGEST_OPENING))?.[0];
    if (open === undefined || !/^[)\]]?\.?$/.test(last.after)) return undefined;
    return { position: "after", open, close: last.after, separator: last.separator, example: last.example };
  };
}

/** Cites an issue as the example does. Some templates ignore `issue_format` and build the link themselves. */
export function citeLike(example: string | undefined, issue: string, config: TowncrierConfig): string {
  const number = /\d+/.exec(example ?? "")?.[0] ?? "";
  const isConfigured = configuredCitation(config)?.exec(example ?? "")?.[0] === example;
  if (example === undefined || isConfigured || !/^\d+$/.test(issue)) return citationLabel(issue, config);
  return example.replace(/\d+/g, (digits) => (digits === number ? issue : digits));
}

/** Of an `issue_format` that is a link definition, an entry shows only the label. */
const citationLabel = (issue: string, config: TowncrierConfig): string =>
  citeIssue(issue, config).replace(/\]: .*/s, "]");

function configuredCitation(config: TowncrierConfig): RegExp | undefined {
  const parts = citationLabel("\0", config).split("\0");
  if (parts.length < 2 || parts.join("") === "") return undefined;
  return new RegExp(parts.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("[\\w.-]{0,60}\\w"));
}
