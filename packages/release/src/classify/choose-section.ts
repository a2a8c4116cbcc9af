import type { Facts } from "@trailnote/core";
import type { SectionTable } from "../plugins/section-table.js";
import type { Statement } from "../plugins/statements.js";
import { type Placement, RANKS } from "./change.js";

/** Rules and labels are policy for many commits, so they yield to what one commit's own trailers say. */
export const isPolicy = ({ strength }: Facts): boolean => strength === "rule" || strength === "label";

/** Whether one of the commit's own trailers asks for an entry, by giving a note, a section or a breaking change. */
export const claimsEntry = ({ trailer, facts }: Statement): boolean =>
  trailer !== null &&
  (!!facts.note || facts.section !== undefined || !!facts.breaking) &&
  !facts.extra &&
  !isPolicy(facts);

const AS_REVERT: Placement = { section: "changed", rank: RANKS.revert, cause: null };
const UNSORTED: Placement = { section: "other", rank: RANKS.other, cause: null };

/** The strongest claim wins. Of two equal claims, the one whose section comes first does. */
export function chooseSection(statements: readonly Statement[], isRevert: boolean, sections: SectionTable): Placement {
  let best = isRevert ? AS_REVERT : UNSORTED;
  const order = (section: string): number => sections.get(section)?.order ?? 0;
  function consider(section: string, rank: number, cause: Statement): void {
    if ((rank - best.rank || order(section) - order(best.section)) < 0) best = { section, rank, cause };
  }
  for (const statement of statements) {
    const { breaking, note, extra, section, strength = "stated" } = statement.facts;
    if (breaking) consider("breaking", RANKS.breaking, statement);
    if (note) consider("notable", RANKS.note, statement);
    // A section that is given in a note applies only to that note.
    if (section === undefined || extra || note) continue;
    consider(section, section === "breaking" ? RANKS.breaking : RANKS[strength], statement);
  }
  return best;
}

/** The statement that hides the commit's own entries, if any does. A breaking change is never hidden. */
export function findHider(
  statements: readonly Statement[],
  { rank }: Placement,
  isRevert: boolean,
  isSquash: boolean,
): Statement | null {
  if (rank === RANKS.breaking || !statements.some(({ facts }) => facts.hide)) return null;
  const claims = statements.filter((statement) => claimsEntry(statement) && statement.facts.strength !== "fallback");
  if (claims.some(({ facts }) => facts.section === "breaking")) return null;
  const hasNote = statements.some(({ facts }) => facts.note);
  // A rule's "hide: false" keeps what a label or the subject would hide.
  const isKept = statements.some(({ facts }) => facts.hide === false && isPolicy(facts));
  const isSortedByPolicy = rank === RANKS.rule || rank === RANKS.label;

  function hides({ plugin, trailer, facts }: Statement): boolean {
    if (!facts.hide) return false;
    if (isPolicy(facts)) return !hasNote && !isKept && RANKS[facts.strength ?? "stated"] <= rank;
    if (facts.hide === "subject") return claims.length === 0 && !isRevert && !isKept && !isSortedByPolicy;
    // One trailer's "none" does not hide another note of the same kind, nor what another squashed commit says.
    return trailer === null || !claims.some((claim) => claim.plugin === plugin || isSquash);
  }
  return statements.find(hides) ?? null;
}
