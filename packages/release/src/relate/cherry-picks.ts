import { type LinkedCommit, only, type ReleaseCommits } from "./commit-index.js";

/** For each commit that is a cherry-pick or has one in the release, all the copies of that change, newest first. */
export function findCopies({ linking, withId, positionOf }: ReleaseCommits): Map<number, LinkedCommit[]> {
  /** By the id of each copy, and by that of an original which the release does not hold. */
  const groups = new Map<string, Set<LinkedCommit>>();
  for (const pick of linking.toReversed()) {
    const { picks, commit } = pick;
    // A backport of several commits that was squashed is a change of its own.
    if (picks.length === 0 || (picks.length > 1 && /^\* /m.test(commit.message))) continue;
    // A pick of a pick keeps both lines, and the first names the original.
    const original = picks.map((id) => only(withId(id))).find(Boolean);
    const source = original?.commit.id ?? (picks[0] as string);
    const group = groups.get(source) ?? new Set(original && [original]);
    groups.set(source, group).set(commit.id, group.add(pick));
  }
  const copies = new Map<number, LinkedCommit[]>();
  for (const group of new Set(groups.values())) {
    const members = [...group].sort((a, b) => positionOf(a.index) - positionOf(b.index));
    for (const { index } of members) copies.set(index, members);
  }
  return copies;
}
