import type { Bump } from "@trailnote/core";
import type { Change, DraftEntry } from "../classify/change.js";
import { isPolicy } from "../classify/choose-section.js";
import type { Statement } from "../plugins/statements.js";
import type { PlanSettings } from "../settings.js";
import type { Coverage } from "./coverage.js";

interface Beside {
  readonly coverage: Coverage | undefined;
  readonly usesCommits: boolean;
  /** Whether the written notes already have a text's words. */
  holds(text: string): boolean;
}

/** What a commit still contributes to a release that has written notes. */
export function besideNotes(settings: PlanSettings, change: Change, { coverage, usesCommits, holds }: Beside): Change {
  const { classification, leftOut, alsoIn } = change;
  if (leftOut) return change;
  const withEntries = (entries: readonly DraftEntry[]) => ({
    ...change,
    classification: { ...classification, entries },
  });
  const unwritten = (entries: readonly DraftEntry[]): DraftEntry[] =>
    entries.flatMap((one) => notYetWritten(one, holds));

  if (coverage) {
    const entries = coverage.isDrafted ? [] : unwritten(classification.entries.flatMap(withoutSubject));
    const bump = coverage.hasFinalBumps ? statedBump(change) : change.bump;
    return { ...withEntries(entries), bump, unlistedBecause: `the written notes cover it: ${coverage.reason}` };
  }
  if (usesCommits || speaksForItself(change)) {
    const entries = unwritten(classification.entries);
    const isHeld = entries.length === 0 && classification.entries.length > 0;
    const isUnlisted = settings.options.otherChanges === false && entries.every(({ section }) => section === "other");
    const lacksEntry = isUnlisted && entries.length > 0 && !alsoIn;
    return {
      ...withEntries(entries),
      lacksEntry,
      ...(isHeld && { unlistedBecause: "the written notes have its words" }),
    };
  }
  const news = alsoIn || !change.isMember ? [] : classification.entries.filter((entry) => isNews(entry, settings));
  if (news.length > 0 && settings.options.written?.isDraft) return withEntries(news);
  const unlistedBecause = 'no written note covers it, and "sources" does not list commits';
  return {
    ...withEntries([]),
    bump: "none",
    lacksEntry: news.length > 0,
    ...(classification.entries.length > 0 && { unlistedBecause }),
  };
}

const NOT_NEWS = new Set(["documentation", "dependencies", "internal"]);

/** `fix(docs)` and `feat(ci)` are sorted by their types, but they change nothing for users. */
const UPKEEP_SCOPE = /^(?:docs?|readme|tests?|ci|lint|deps(?:-dev)?|dev)$/i;

function isNews({ section, scope }: DraftEntry, { plugins }: PlanSettings): boolean {
  if (UPKEEP_SCOPE.test(scope ?? "")) return false;
  return !NOT_NEWS.has(section) && !plugins.sections.get(section)?.hidden;
}

/** A trailer such as `Fixes` only implies a section, and a label or a rule is not the commit's own word. */
function isStated({ trailer, facts }: Statement): boolean {
  if (trailer === null || isPolicy(facts)) return false;
  const statesSection = facts.section !== undefined && (facts.strength ?? "stated") === "stated";
  return statesSection || Boolean(facts.note || facts.extra || facts.version) || (facts.bump ?? "none") !== "none";
}

export const isBreaking = ({ record, classification }: Change): boolean =>
  classification.entries.some(({ section }) => section === "breaking") ||
  (classification.bump === "major" && record.statements.some(({ facts }) => facts.breaking));

const speaksForItself = (change: Change): boolean => isBreaking(change) || change.record.statements.some(isStated);

/** The bump that a commit asks for by a trailer or a breaking mark, and not by its conventional type. */
export function statedBump(change: Change): Bump {
  const { bumpCause } = change.classification;
  if (change.bump === "none" || isBreaking(change) || (bumpCause && isStated(bumpCause))) return change.bump;
  const hasNote = change.record.statements.some(({ facts }) => facts.note);
  return hasNote ? "patch" : "none";
}

/** Of an entry from a subject, only the descriptions of breaking changes remain. */
function withoutSubject(entry: DraftEntry): DraftEntry[] {
  return entry.kind === "note" ? [entry] : detailsAsEntry(entry);
}

function notYetWritten(entry: DraftEntry, holds: Beside["holds"]): DraftEntry[] {
  const rest = { ...entry, details: entry.details.filter((detail) => !holds(detail)) };
  return entry.kind === "note" && holds(entry.text) ? detailsAsEntry(rest) : [rest];
}

function detailsAsEntry({
  section,
  rank,
  cause,
  scope,
  statements,
  details: [text, ...details],
}: DraftEntry): DraftEntry[] {
  return text === undefined ? [] : [{ section, rank, cause, scope, statements, kind: "note", text, details }];
}
