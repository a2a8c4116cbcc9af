import type { Bump, Facts, Fold, Guess } from "@trailnote/core";
import { splitSquash } from "../sorting/split-squash.js";
import { STRENGTHS } from "../sorting/strengths.js";
import { compareBumps, higherBump } from "../versions/bump.js";
import type { Statement } from "./ask-plugins.js";
import { oneLine } from "./clean-text.js";
import { withoutFixupMarks } from "./fixups.js";
import type { ParsedCommit } from "./read-message.js";
import type { Vocabulary } from "./vocabulary.js";

export interface Placement {
  readonly section: string;
  readonly rank: number;
  /** What asked for it; null for the engine's own defaults. */
  readonly cause: Statement | null;
}

export interface DraftEntry extends Placement {
  readonly text: string;
  readonly kind: "subject" | "note";
  /** For a note, the text that the entry would have had without it. */
  readonly subject?: string;
  readonly scope: string | null;
  readonly details: readonly string[];
  readonly guess?: Guess & { readonly plugin: string };
  readonly fold?: Fold;
  /** For a part of a squash, where its references come from. Any other entry has its whole commit's. */
  readonly statements?: readonly Statement[];
}

/** What one commit's facts come to. */
export interface Meaning {
  readonly entries: readonly DraftEntry[];
  /** What hides the commit's own entries. */
  readonly hiddenBy: Statement | null;
  /** Null where the commit neither states nor implies one. */
  readonly bump: Bump | null;
  readonly bumpCause: Statement | null;
  /** What the rule that applies says. */
  readonly rule?: Statement | undefined;
}

/** What the commit's place in the history adds to its message. */
export interface Circumstances {
  readonly isRevert: boolean;
  /** A merge with nothing of its own to say has no entry, and its subject decides nothing. */
  readonly needsTrailer: boolean;
}

const claims = ({ note, section, breaking }: Facts): boolean => !!note || section !== undefined || !!breaking;
/** Rules and labels are policy for many commits, and yield to what one commit's trailers say of it. */
const isPolicy = ({ strength }: Facts): boolean => strength === "rule" || strength === "label";
const speaks = ({ trailer, facts }: Statement): boolean =>
  trailer !== null && claims(facts) && !facts.extra && !isPolicy(facts);

/** Merges facts by rules that do not depend on the order of the plugins. */
export function mergeFacts(
  parsed: ParsedCommit,
  vocabulary: Vocabulary,
  circumstances: Circumstances = { isRevert: false, needsTrailer: false },
): Meaning {
  const split = circumstances.needsTrailer ? undefined : splitSquash(parsed, vocabulary);
  if (!split) {
    const subject = withoutFixupMarks(parsed.commit.subject);
    return meaningOf(subject, parsed.statements, parsed.isSquash, vocabulary, circumstances);
  }
  const parts = split.parts.map((part) => meaningOf(part.subject, part.statements, false, vocabulary, circumstances));
  const all = [...parts, meaningOf("", split.rest, false, vocabulary, { isRevert: false, needsTrailer: true })];
  const height = ({ bump }: Meaning): number => (bump === null ? -1 : compareBumps(bump, "none"));
  return {
    ...all.reduce((highest, one) => (height(one) > height(highest) ? one : highest)),
    entries: all.flatMap(({ entries }, at) =>
      entries.map((one) => ({ ...one, statements: split.parts[at]?.statements })),
    ),
    hiddenBy: parts.every(({ hiddenBy }) => hiddenBy) ? (parts[0]?.hiddenBy ?? null) : null,
    rule: parts[0]?.rule,
  };
}

function meaningOf(
  subject: string,
  said: readonly Statement[],
  isSquash: boolean,
  vocabulary: Vocabulary,
  { isRevert, needsTrailer }: Circumstances,
): Meaning {
  if (said.length === 0 && !isRevert) return plainMeaning(subject, needsTrailer, vocabulary);
  const isMute = needsTrailer && !said.some(speaks);
  const statements = isMute ? said.filter(({ trailer }) => trailer !== null) : said;
  const placement = place(statements, isRevert && !isMute, vocabulary);
  const own = isMute ? [] : ownEntries(subject, statements, placement);
  const extras = extraEntries(statements);
  const hiddenBy =
    placement.rank === STRENGTHS.breaking
      ? null
      : findHider(statements, placement, isRevert && !SAYS_REVERT.test(subject), isSquash);
  // An extra entry says enough for a commit that would otherwise be one of the "other changes".
  const showsOwn = hiddenBy === null && !(extras.length > 0 && placement.rank === STRENGTHS.other);

  let bump: Bump | null = null;
  let bumpCause: Statement | null = null;
  for (const statement of statements) {
    const stated = statement.facts.bump;
    // An extra entry's bump is its own, and must not lower the commit's.
    if (stated === undefined || statement.facts.extra || isPolicy(statement.facts)) continue;
    if (stated === "none" && isSquash) continue;
    if (bump === null || compareBumps(stated, bump) > 0) [bump, bumpCause] = [stated, statement];
  }
  if (bump === null) {
    for (const { section, rank, cause } of extras.length > 0 ? [...own, ...extras] : own) {
      // A hidden chore is not one of the other changes, whatever bump those are given.
      if (rank === STRENGTHS.other && !showsOwn) continue;
      const implied = vocabulary.sections.get(section)?.bump ?? "none";
      const asked = cause?.facts.extra ? (cause.facts.bump ?? implied) : implied;
      if (higherBump(bump ?? "none", asked) !== (bump ?? "none")) [bump, bumpCause] = [asked, cause];
    }
    const policy = statements.find(({ facts }) => facts.bump !== undefined && isPolicy(facts));
    const mayLower = own.every(({ rank }) => rank > STRENGTHS.stated) && extras.length === 0;
    if (policy?.facts.bump && (mayLower || compareBumps(policy.facts.bump, bump ?? "none") > 0)) {
      [bump, bumpCause] = [policy.facts.bump, policy];
    }
  }

  const entries = extras.length === 0 && showsOwn ? own : [...(showsOwn ? own : []), ...extras];
  const rule = statements.find(({ facts }) => facts.strength === "rule");
  return { entries, hiddenBy, bump, bumpCause, rule };
}

/** A revert is listed though it is filed as a chore. A setting that hides the word itself is meant for reverts. */
const SAYS_REVERT = /^revert/i;
const UNPLACED: Placement = { section: "other", rank: STRENGTHS.other, cause: null };
const NO_DETAILS: readonly string[] = [];

/** In most histories, no plugin has anything to say of most commits. */
function plainMeaning(text: string, needsTrailer: boolean, { sections }: Vocabulary): Meaning {
  const entry = {
    section: "other",
    rank: STRENGTHS.other,
    cause: null,
    text,
    kind: "subject",
    scope: null,
    details: NO_DETAILS,
  } as const;
  const bump = needsTrailer ? "none" : (sections.get("other")?.bump ?? "none");
  return { entries: needsTrailer ? [] : [entry], hiddenBy: null, bump: bump === "none" ? null : bump, bumpCause: null };
}

function place(statements: readonly Statement[], isRevert: boolean, { sections }: Vocabulary): Placement {
  let best: Placement = isRevert ? { section: "changed", rank: STRENGTHS.revert, cause: null } : UNPLACED;
  const order = (section: string): number => sections.get(section)?.order ?? 0;
  const consider = (section: string, rank: number, cause: Statement): void => {
    if (rank < best.rank || (rank === best.rank && order(section) < order(best.section)))
      best = { section, rank, cause };
  };
  for (const statement of statements) {
    const { breaking, note, extra, section, strength = "stated" } = statement.facts;
    if (breaking) consider("breaking", STRENGTHS.breaking, statement);
    if (note) consider("notable", STRENGTHS.note, statement);
    // A note that picks a section picks it for itself alone.
    if (section === undefined || extra || note) continue;
    consider(section, section === "breaking" ? STRENGTHS.breaking : STRENGTHS[strength], statement);
  }
  return best;
}

function ownEntries(subject: string, statements: readonly Statement[], placement: Placement): DraftEntry[] {
  const details = new Set<string>();
  const notes: Statement[] = [];
  let scope: string | null = null;
  let written: string | undefined;
  let start = 0;
  let end = 0;
  for (const statement of statements) {
    const { facts } = statement;
    if (typeof facts.breaking === "string" && facts.breaking !== "") details.add(oneLine(facts.breaking));
    if (facts.note) notes.push(statement);
    if (facts.text) written ??= oneLine(facts.text) || undefined;
    if (facts.scope) scope ??= oneLine(facts.scope) || null;
    start = Math.max(start, facts.trim?.start ?? 0);
    end = Math.max(end, facts.trim?.end ?? 0);
  }
  const plain = written ?? trimmed(subject, start, end);
  if (notes.length === 0) {
    const { section, rank, cause } = placement;
    return [{ section, rank, cause, text: plain, kind: "subject", scope, details: [...details] }];
  }
  return notes.map((cause, at) => {
    const { note = "", section } = cause.facts;
    const where =
      section === undefined || placement.rank === STRENGTHS.breaking
        ? placement
        : { section, rank: STRENGTHS.stated, cause };
    const [text, shown] = [oneLine(note), at === 0 ? [...details] : []];
    return {
      section: where.section,
      rank: where.rank,
      cause: where.cause,
      text,
      kind: "note",
      subject: plain,
      scope,
      details: shown,
    };
  });
}

/** The text without the markup at its ends, unless that is all it has. */
export const trimmed = (text: string, start = 0, end = 0): string =>
  text.slice(start, Math.max(start, text.length - end)).trim() || text;

function extraEntries(statements: readonly Statement[]): DraftEntry[] {
  const entries: DraftEntry[] = [];
  for (const cause of statements) {
    const { extra, section = "notable" } = cause.facts;
    if (!extra) continue;
    entries.push({
      section,
      rank: STRENGTHS.stated,
      cause,
      text: oneLine(extra),
      kind: "note",
      scope: null,
      details: [],
    });
  }
  return entries;
}

function findHider(
  statements: readonly Statement[],
  { rank }: Placement,
  isRevert: boolean,
  isSquash: boolean,
): Statement | null {
  if (!statements.some(({ facts }) => facts.hide)) return null;
  const speakers = statements.filter((statement) => speaks(statement) && statement.facts.strength !== "fallback");
  if (speakers.some(({ facts }) => facts.section === "breaking")) return null;
  const plugins = new Set(speakers.map(({ plugin }) => plugin));
  const hasNote = statements.some(({ facts }) => facts.note);
  // A rule's "hide: false" keeps what a label or the subject would hide.
  const isKept = statements.some(({ facts }) => facts.hide === false && isPolicy(facts));
  const hides = ({ plugin, trailer, facts }: Statement): boolean => {
    if (!facts.hide) return false;
    if (isPolicy(facts)) return !hasNote && !isKept && STRENGTHS[facts.strength ?? "stated"] <= rank;
    if (facts.hide === "subject") {
      const isSorted = rank === STRENGTHS.rule || rank === STRENGTHS.label;
      return speakers.length === 0 && !isRevert && !isKept && !isSorted;
    }
    // One trailer's "none" does not hide another's note of the same kind, nor what another squashed commit says.
    return trailer === null || !(plugins.has(plugin) || (isSquash && speakers.length > 0));
  };
  return statements.find(hides) ?? null;
}
