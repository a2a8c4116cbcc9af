import type { Records } from "../commit-record.js";
import { isRevert } from "../messages/reverts.js";
import { branchesOf, type ReleaseRange, spansOf } from "../select/release-range.js";
import { rangesOf, type Selection } from "../select/selection.js";
import type { PlanSettings } from "../settings.js";
import { findCancelled } from "./cancellations.js";
import { findCopies } from "./cherry-picks.js";
import { indexCommits, type LinkedCommit, type ReleaseCommits } from "./commit-index.js";

/** How the commits of one release bear on each other. Every key is an index in the graph. */
export interface Relations {
  /** The commits that undo each other, each with the id of its counterpart. */
  readonly cancelled: ReadonlyMap<number, string>;
  /** All the copies of each cherry-picked change, newest first. */
  readonly copies: ReadonlyMap<number, readonly LinkedCommit[]>;
  /** Each `fixup!`, `squash!` or `amend!` commit, oldest first, with its target if the release holds that. */
  readonly fixups: ReadonlyMap<number, number | undefined>;
  /** With `firstParent`, the id of the merge that stands for each commit of a branch. */
  readonly mergedBy: ReadonlyMap<number, string>;
  /** With `firstParent`, the merges that bring in nothing but reverts. */
  readonly revertingMerges: ReadonlySet<number>;
}

/** The `relate` stage. It starts from the few commits that name another, so a release without any costs almost nothing. */
export function relate(
  { options }: PlanSettings,
  selection: Selection,
  records: Records,
): Map<ReleaseRange, Relations> {
  const index = indexCommits(selection.graph, records);

  function relationsIn(range: ReleaseRange): Relations {
    const release = index.within(spansOf(range).map(({ commits }) => commits));
    const copies = findCopies(release);
    const cancelled = findCancelled(release, copies);
    const needsBranches = options.firstParent || cancelled.size > 0;
    const branches = needsBranches ? spansOf(range).flatMap((span) => [...branchesOf(range.graph, span)]) : [];

    const mergedBy = new Map<number, string>();
    const revertingMerges = new Set<number>();
    // A merge shares the fate of its branch: it is cancelled if all the work is, and is a revert if the rest is.
    for (const [merge, branch] of branches) {
      const work = branch.filter((at) => range.graph.parentCount(at) < 2);
      const standing = work.filter((at) => !cancelled.has(at));
      const counterpart = standing.length === 0 && cancelled.get(work[0] ?? -1);
      if (counterpart && !cancelled.has(merge)) cancelled.set(merge, counterpart);
      if (!options.firstParent) continue;
      if (standing.length > 0 && standing.every(reverts)) revertingMerges.add(merge);
      for (const at of branch) mergedBy.set(at, range.graph.at(merge).id);
    }
    return { cancelled, copies, fixups: findFixups(release), mergedBy, revertingMerges };
  }

  function reverts(at: number): boolean {
    const record = records.get(at);
    return record !== undefined && isRevert(record.commit.message, record.reverts);
  }

  return new Map(rangesOf(selection).map((range) => [range, relationsIn(range)]));
}

/** As in a rebase, the target is the nearest older commit that has the subject or the id that the fixup names. */
function findFixups({ linking, withSubject, withId, positionOf }: ReleaseCommits): Map<number, number | undefined> {
  const fixups = new Map<number, number | undefined>();
  for (const { index, fixup: name } of linking.toReversed()) {
    if (name === undefined) continue;
    const isTarget = (other: LinkedCommit): boolean =>
      other.fixup === undefined && positionOf(other.index) > positionOf(index);
    const byId = /^[\da-f]{7,64}$/.test(name) ? withId(name.slice(0, 7)) : [];
    fixups.set(index, (withSubject(name).find(isTarget) ?? byId.find(isTarget))?.index);
  }
  return fixups;
}
