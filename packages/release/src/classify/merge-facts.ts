import type { Bump } from "@trailnote/core";
import { compareBumps } from "../bump.js";
import type { ReadMessage } from "../commit-record.js";
import { withoutFixupMarks } from "../messages/fixups.js";
import type { PluginRegistry } from "../plugins/registry.js";
import type { SectionTable } from "../plugins/section-table.js";
import type { Statement } from "../plugins/statements.js";
import { type Classification, type DraftEntry, RANKS } from "./change.js";
import { chooseSection, claimsEntry, findHider, isPolicy } from "./choose-section.js";
import { extraEntries, ownEntries } from "./draft-entries.js";
import { splitSquash } from "./split-squash.js";

/** What a commit's place in the history adds to its message. */
export interface Role {
  readonly isRevert: boolean;
  /** A merge has no entry, and its subject decides nothing, unless one of its trailers asks for an entry. */
  readonly needsTrailer: boolean;
}

const ORDINARY: Role = { isRevert: false, needsTrailer: false };

/** Merges all that the plugins said about a commit into its entries and its bump. */
export function mergeFacts(read: ReadMessage, plugins: PluginRegistry, role = ORDINARY): Classification {
  const { sections } = plugins;
  const split = role.needsTrailer ? undefined : splitSquash(read, plugins);
  if (!split) {
    const subject = withoutFixupMarks(read.commit.subject);
    return classifyOne({ subject, statements: read.statements, isSquash: read.isSquash }, role, sections);
  }
  const parts = split.parts.map((part) => classifyOne(part, role, sections));
  const rest = classifyOne({ subject: "", statements: split.rest }, { ...ORDINARY, needsTrailer: true }, sections);
  const all = [...parts, rest];
  const height = ({ bump }: Classification): number => (bump === null ? -1 : compareBumps(bump, "none"));
  return {
    ...all.reduce((highest, one) => (height(one) > height(highest) ? one : highest)),
    entries: all.flatMap(({ entries }, at) =>
      entries.map((one) => ({ ...one, statements: split.parts[at]?.statements })),
    ),
    hiddenBy: parts.every(({ hiddenBy }) => hiddenBy) ? (parts[0]?.hiddenBy ?? null) : null,
    rule: parts[0]?.rule,
  };
}

/** A whole commit, or one of the commits that a squash lists. */
interface Described {
  readonly subject: string;
  readonly statements: readonly Statement[];
  readonly isSquash?: boolean;
}

/** A revert is listed although it is filed as a chore. A setting that hides the word itself is meant for reverts. */
const SAYS_REVERT = /^revert/i;

function classifyOne(described: Described, { isRevert, needsTrailer }: Role, sections: SectionTable): Classification {
  const { subject, isSquash = false } = described;
  if (described.statements.length === 0 && !isRevert) return needsTrailer ? SILENT : unsorted(subject, sections);
  const isSilent = needsTrailer && !described.statements.some(claimsEntry);
  const statements = isSilent ? described.statements.filter(({ trailer }) => trailer !== null) : described.statements;

  const placement = chooseSection(statements, isRevert && !isSilent, sections);
  const own = isSilent ? [] : ownEntries(subject, statements, placement);
  const extras = extraEntries(statements);
  const hiddenBy = findHider(statements, placement, isRevert && !SAYS_REVERT.test(subject), isSquash);
  // An extra entry says enough for a commit that would otherwise be one of the "other changes".
  const showsOwn = hiddenBy === null && !(extras.length > 0 && placement.rank === RANKS.other);
  // A hidden commit keeps its bump, but it is not one of the "other changes", whatever bump those are given.
  const bumping = showsOwn ? own : own.filter(({ rank }) => rank !== RANKS.other);

  const { bump, bumpCause } =
    statedBump(statements, isSquash) ??
    withPolicyBump(impliedBump([...bumping, ...extras], sections), statements, own, extras);
  const rule = statements.find(({ facts }) => facts.strength === "rule");
  // A rule or trailer that hides a commit also hides the further changes in its body. A hidden type does not.
  const hidesBody = hiddenBy !== null && hiddenBy.facts.hide !== "subject";
  const shown = hidesBody ? extras.filter(({ cause, section }) => !cause?.change || section === "breaking") : extras;
  return { entries: showsOwn ? [...own, ...shown] : shown, hiddenBy, bump, bumpCause, rule };
}

const SILENT: Classification = { entries: [], hiddenBy: null, bump: null, bumpCause: null };
const NO_DETAILS: readonly string[] = [];

/** In most histories, no plugin has anything to say about most commits. */
function unsorted(text: string, sections: SectionTable): Classification {
  const entry: DraftEntry = {
    section: "other",
    rank: RANKS.other,
    cause: null,
    text,
    kind: "subject",
    scope: null,
    details: NO_DETAILS,
  };
  const bump = sections.get("other")?.bump ?? "none";
  return { entries: [entry], hiddenBy: null, bump: bump === "none" ? null : bump, bumpCause: null };
}

type BumpWithCause = Pick<Classification, "bump" | "bumpCause">;

/** The highest bump that the commit itself states. */
function statedBump(statements: readonly Statement[], isSquash: boolean): BumpWithCause | undefined {
  let highest: { bump: Bump; bumpCause: Statement } | undefined;
  for (const statement of statements) {
    const { bump, extra } = statement.facts;
    // An extra entry's bump is its own, and one squashed commit's "none" does not speak for the others.
    if (bump === undefined || extra || isPolicy(statement.facts) || (bump === "none" && isSquash)) continue;
    if (!highest || compareBumps(bump, highest.bump) > 0) highest = { bump, bumpCause: statement };
  }
  return highest;
}

/** The highest bump that the entries' sections imply. */
function impliedBump(entries: readonly DraftEntry[], sections: SectionTable): BumpWithCause {
  let highest: BumpWithCause = { bump: null, bumpCause: null };
  for (const { section, cause } of entries) {
    const bump = (cause?.facts.extra ? cause.facts.bump : undefined) ?? sections.get(section)?.bump ?? "none";
    if (compareBumps(bump, highest.bump ?? "none") > 0) highest = { bump, bumpCause: cause };
  }
  return highest;
}

/** A rule or a label may always raise the bump. It may lower it only if no trailer has placed an entry. */
function withPolicyBump(
  implied: BumpWithCause,
  statements: readonly Statement[],
  own: readonly DraftEntry[],
  extras: readonly DraftEntry[],
): BumpWithCause {
  const policy = statements.find(({ facts }) => facts.bump !== undefined && isPolicy(facts));
  if (!policy?.facts.bump) return implied;
  const mayLower = own.every(({ rank }) => rank > RANKS.stated) && extras.length === 0;
  const applies = mayLower || compareBumps(policy.facts.bump, implied.bump ?? "none") > 0;
  return applies ? { bump: policy.facts.bump, bumpCause: policy } : implied;
}
