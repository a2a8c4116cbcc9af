import type { Fold } from "@trailnote/core";
import { oneLine } from "../messages/clean-text.js";
import type { Statement } from "../plugins/statements.js";
import { type DraftEntry, type Placement, RANKS } from "./change.js";

/** An entry for each of the commit's notes or, if it has none, one for its subject. */
export function ownEntries(written: string, statements: readonly Statement[], placement: Placement): DraftEntry[] {
  // A pull request's title stands for those of its commits that no rule has sorted.
  const title = statements.find(({ facts }) => facts.text && facts.strength === "label");
  const usesTitle = title !== undefined && placement.rank !== RANKS.rule;
  const { subject, scope, details } = wordingOf(
    written,
    title && !usesTitle ? statements.filter((one) => one !== title) : statements,
  );
  const notes = statements.filter(({ facts }) => facts.note);
  if (notes.length === 0) {
    const { section, rank, cause } = placement;
    const entry: DraftEntry = { section, rank, cause, text: subject, kind: "subject", scope, details };
    return [usesTitle ? { ...entry, fold: titleFold(subject, statements) } : entry];
  }
  return notes.map((statement, at) => {
    const { note = "", section } = statement.facts;
    const hasOwnSection = section !== undefined && placement.rank !== RANKS.breaking;
    const where = hasOwnSection ? { section, rank: RANKS.stated, cause: statement } : placement;
    return { ...where, text: oneLine(note), kind: "note", subject, scope, details: at === 0 ? details : [] };
  });
}

function titleFold(title: string, statements: readonly Statement[]): Fold {
  const pullRequest = statements.flatMap(({ facts }) => facts.references ?? []).find(({ isRequest }) => isRequest);
  return { key: `${pullRequest?.text}\n${title}`, text: () => title };
}

/** The entries that trailers add beside the commit's own. */
export function extraEntries(statements: readonly Statement[]): DraftEntry[] {
  return statements
    .filter(({ facts }) => facts.extra)
    .map((cause) => {
      const { extra = "", section = "notable" } = cause.facts;
      const kind = cause.change ? "subject" : "note";
      const scope = oneLine(cause.change?.scope ?? "") || null;
      return { section, rank: RANKS.stated, cause, text: oneLine(extra), kind, scope, details: [] };
    });
}

/** The text without the markup at its ends, unless it has nothing else. */
export const trimmed = (text: string, start = 0, end = 0): string =>
  text.slice(start, Math.max(start, text.length - end)).trim() || text;

/** The subject as it is shown, its scope, and the descriptions of breaking changes that go below it. */
function wordingOf(
  written: string,
  statements: readonly Statement[],
): { subject: string; scope: string | null; details: string[] } {
  const details: string[] = [];
  let scope: string | null = null;
  let reworded: string | undefined;
  let [start, end] = [0, 0];
  for (const { facts } of statements) {
    if (typeof facts.breaking === "string" && facts.breaking !== "") details.push(oneLine(facts.breaking));
    if (facts.text) reworded ??= oneLine(facts.text) || undefined;
    if (facts.scope) scope ??= oneLine(facts.scope) || null;
    start = Math.max(start, facts.trim?.start ?? 0);
    end = Math.max(end, facts.trim?.end ?? 0);
  }
  return {
    subject: reworded ?? trimmed(written, start, end),
    scope,
    details: details.length > 1 ? [...new Set(details)] : details,
  };
}
