import type { Entry } from "@trailnote/core";
import { type Block, entryText } from "@trailnote/core/internal";

/** How a changelog shows what surrounds an entry's text: its scope, its references and its commits. */
export interface EntryHabits {
  /** Takes from an entry what the file does not show in the usual way. */
  prepare(entry: Entry): Entry;
  /** Adds that to the rendered entry, in the file's own way. */
  finish(text: string, entry: Entry): string;
}

/** Matches a commit id. It must contain a digit, so that a word such as "defaced" does not match. */
const ID = String.raw`(?<![\w#])(?=[a-f]*\d)[\da-f]{7,40}(?!\w)`;
/** A commit's id: plain, as code, or as a link in markdown or reStructuredText. */
const COMMIT = String.raw`(?:\[\x60?${ID}\x60?\]\([^)\s]+\)|\x60${ID} <[^>\s]+>\x60__?|\x60?(?<!/)${ID}\x60?)`;
const LEADING_COMMIT = new RegExp(String.raw`^[([]?${COMMIT}[)\]]?(?::| -)? `);
const TRAILING_COMMIT = new RegExp(
  String.raw`(?: -)? (?:\(${COMMIT}\)|\[${COMMIT}\]|(?<!, )${COMMIT})(?=, closes |$)`,
  "m",
);
const SCOPE = /^(\*\*|[*_]\(|\*\*\()[\w./@, -]{1,40}?(:\*\*|\*\*:|\)[*_]|\)\*\*) /;
const LINK = /\]\(|<https?:/;
const MOST_COMMITS = 5;

/** `releases` holds the blocks of the latest releases, newest first. */
export function entryHabits(releases: readonly (readonly Block[])[]): EntryHabits {
  const all = releases.map((blocks) => blocks.filter(({ kind }) => kind === "item").map(entryText));
  const items = all.find(({ length }) => length > 0);
  if (!items) return { prepare: (entry) => entry, finish: (text) => text };
  const isUsual = (pattern: RegExp): boolean => items.filter((item) => pattern.test(item)).length * 2 >= items.length;
  const example = (pattern: RegExp): string | undefined =>
    isUsual(pattern) ? items.map((item) => pattern.exec(item)?.[0]).find(Boolean) : undefined;

  const leading = example(LEADING_COMMIT);
  const trailing = leading ? undefined : example(TRAILING_COMMIT);
  const keepsCommits = !leading && !trailing && isUsual(new RegExp(ID));
  const hasPlainReferences = !items.some((item) => LINK.test(item)) && items.some((item) => /#\d/.test(item));
  const [, scopeStart, scopeEnd] =
    all
      .flat()
      .map((item) => SCOPE.exec(item.replace(LEADING_COMMIT, "")))
      .find(Boolean) ?? [];

  return {
    prepare: (entry) => ({
      ...entry,
      commits: keepsCommits ? entry.commits : [],
      references: entry.references.map((one) => (hasPlainReferences ? { ...one, url: null } : one)),
    }),
    finish(text, { scope, commits }) {
      const cited = commits.slice(0, MOST_COMMITS);
      const cite = (model = ""): string => cited.map((id) => withCommit(model, id)).join("");
      const scoped = scope && scopeStart ? text.replace(/^\*\*(.*?):\*\* /, `${scopeStart}$1${scopeEnd} `) : text;
      return cite(leading) + scoped.replace(/(?=\n\n|\n *(?:[-*+] |```)|$)/, () => cite(trailing));
    },
  };
}

/** The example with another commit's id, as short or as long as each of its own. */
function withCommit(example: string, id: string): string {
  const start = new RegExp(ID).exec(example)?.[0].slice(0, 7);
  return start ? example.replace(new RegExp(`${start}[\\da-f]*`, "g"), ({ length }) => id.slice(0, length)) : "";
}
