import type { Commit } from "@trailnote/core";
import { branchesOf } from "../membership/branches.js";
import { pickedIds, revertedIds, revertsInPassing } from "../reading/relations.js";

/** Finds one of the commits by a full or short id. */
function finder(commits: readonly Commit[]): (id: string) => Commit | undefined {
  let byPrefix: Map<string, Commit[]> | undefined;
  return (id) => {
    if (!byPrefix) {
      byPrefix = new Map();
      for (const commit of commits) {
        const prefix = commit.id.slice(0, 4);
        const bucket = byPrefix.get(prefix);
        if (bucket) bucket.push(commit);
        else byPrefix.set(prefix, [commit]);
      }
    }
    const matches = byPrefix.get(id.slice(0, 4))?.filter((commit) => commit.id.startsWith(id));
    return matches?.length === 1 ? matches[0] : undefined;
  };
}

/** For each commit that is a cherry-pick or has one here, all the copies of that change, newest first. */
export function findCopies(commits: readonly Commit[]): Map<string, Commit[]> {
  const find = finder(commits);
  const origins = new Map<string, string>();
  for (const commit of commits.toReversed()) {
    // A pick of a pick keeps both lines, and the first names the original.
    const written = pickedIds(commit.message);
    const present = written.map((id) => find(id)?.id).find((id) => id !== undefined);
    const source = present ?? written[0];
    // A backport of several commits, squashed, is a change of its own.
    if (source === undefined || (written.length > 1 && /^\* /m.test(commit.message))) continue;
    const origin = origins.get(source) ?? source;
    origins.set(commit.id, origin).set(source, origin);
  }
  const byOrigin = new Map<string, Commit[]>();
  const copies = new Map<string, Commit[]>();
  for (const commit of origins.size > 0 ? commits : []) {
    const origin = origins.get(commit.id);
    if (origin === undefined) continue;
    const group = byOrigin.get(origin) ?? [];
    group.push(commit);
    byOrigin.set(origin, group);
    copies.set(commit.id, group);
  }
  return copies;
}

/**
 * The commits that undo each other, each with the id of its counterpart. `commits` are newest first, so a revert
 * that is itself reverted is cancelled before it can cancel anything.
 */
export function findCancelled(commits: readonly Commit[]): Map<string, string> {
  const find = finder(commits);
  const cancelled = new Map<string, string>();
  let copies: Map<string, Commit[]> | undefined;
  for (let position = 0; position < commits.length; position++) {
    const commit = commits[position] as Commit;
    const ids = revertedIds(commit.message);
    if (ids.length === 0 || cancelled.has(commit.id)) continue;
    const targets = ids.map(find).filter((target) => target !== undefined);
    for (const target of targets) {
      // Reverting a merge undoes all that it brought in.
      const branch = target.parents.length > 1 ? (branchesOf(commits, target.id).get(target.id) ?? []) : [];
      // A copy that was picked after the revert brings the change back.
      copies ??= findCopies(commits);
      const twins = copies.get(target.id)?.filter((copy) => commits.includes(copy, position)) ?? [];
      for (const { id } of [target, ...branch, ...twins]) cancelled.set(id, commit.id);
    }
    const first = targets[0];
    if (first && targets.length === ids.length && !revertsInPassing(commit.message)) cancelled.set(commit.id, first.id);
  }
  return cancelled;
}
