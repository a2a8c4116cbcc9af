import { compareBumps } from "../bump.js";
import { amendedSubject } from "../messages/fixups.js";
import type { Relations } from "../relate/relate.js";
import { type Change, RANKS } from "./change.js";

/** As a rebase would leave them: a `fixup!` or `squash!` commit joins its target, and an `amend!` commit replaces it. */
export function withFixupsFolded(changes: Change[], { fixups }: Relations): Change[] {
  if (fixups.size === 0) return changes;
  const byIndex = new Map(changes.map((change) => [change.record.index, change]));
  /** For each target, the `amend!` commit that has replaced it so far. */
  const replacements = new Map<number, Change>();
  /** Each folded change with the one that it joins, if there is any. */
  const joins = new Map<Change, Change | undefined>();
  const withoutBump = new Set<Change>();
  for (const [index, targetIndex = -1] of fixups) {
    const fixup = byIndex.get(index);
    if (!fixup || fixup.leftOut) continue;
    const target = replacements.get(targetIndex) ?? byIndex.get(targetIndex);
    const isAmend = amendedSubject(fixup.record.commit.message) !== undefined;
    if (isAmend && target && !target.leftOut) {
      joins.set(target, fixup);
      withoutBump.add(target);
      replacements.set(targetIndex, fixup);
    } else if (!hasOwnEntry(fixup)) {
      joins.set(fixup, target);
      if (isAmend) withoutBump.add(fixup);
    }
  }
  return changes.map((change) => {
    if (!joins.has(change)) return change;
    let listed = joins.get(change);
    while (listed && joins.has(listed)) listed = joins.get(listed);
    const leftOut = { kind: "fixup", other: listed?.record.commit.id } as const;
    return { ...change, leftOut, bump: withoutBump.has(change) ? "none" : change.bump };
  });
}

const hasOwnEntry = ({ classification }: Change): boolean =>
  classification.entries.some(({ kind, rank }) => kind === "note" || rank <= RANKS.stated);

/** Only one of a change and its cherry-picks is listed: the one that was corrected, or else the one that says the most. */
export function withOneOfEachCopy(changes: Change[], { copies }: Relations): Change[] {
  if (copies.size === 0) return changes;
  const groupOf = ({ record, leftOut }: Change): unknown => (leftOut ? undefined : copies.get(record.index));
  const isCorrected = ({ record }: Change): number => Number(record.isCorrected);
  const hasNote = ({ classification }: Change): number => Number(classification.entries[0]?.kind === "note");
  const bestFirst = changes
    .filter(groupOf)
    .sort((a, b) => isCorrected(b) - isCorrected(a) || compareBumps(b.bump, a.bump) || hasNote(b) - hasNote(a));
  const listed = new Map(bestFirst.reverse().map((change) => [groupOf(change), change]));
  return changes.map((change) => {
    const best = listed.get(groupOf(change)) ?? change;
    if (best === change) return change;
    return { ...change, leftOut: { kind: "copy", other: best.record.commit.id }, bump: "none" };
  });
}
