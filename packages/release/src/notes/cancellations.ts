import type { Commit } from "@trailnote/core";
import { branchesOf } from "../membership/branches.js";
import { pickedIds, requestOf, revertedIds, revertsInPassing } from "../reading/relations.js";

/** Finds the one commit that has a name. An id may be short; a request's `#4` may not. */
function finder(
  commits: readonly Commit[],
  namesOf: (commit: Commit) => readonly string[],
): (name: string) => Commit | undefined {
  const bucketOf = (name: string): string => (name[0] === "#" ? name : name.slice(0, 4));
  let buckets: Map<string, [string, Commit][]> | undefined;
  return (sought) => {
    if (!buckets) {
      buckets = new Map();
      for (const commit of commits) {
        for (const name of namesOf(commit)) {
          const bucket = buckets.get(bucketOf(name));
          if (bucket) bucket.push([name, commit]);
          else buckets.set(bucketOf(name), [[name, commit]]);
        }
      }
    }
    const matches = buckets.get(bucketOf(sought))?.filter(([name]) => name.startsWith(sought));
    return matches?.length === 1 ? matches[0]?.[1] : undefined;
  };
}

const ownId = ({ id }: Commit): string[] => [id];

/** A revert may name a commit by the request that it came from, or by the original that it was picked from. */
const otherNames = ({ message }: Commit): string[] => [requestOf(message) ?? [], pickedIds(message)].flat();

/** For each commit that is a cherry-pick or has one here, all the copies of that change, newest first. */
export function findCopies(commits: readonly Commit[]): Map<string, Commit[]> {
  const find = finder(commits, ownId);
  const origins = new Map<string, string>();
  for (const commit of commits.toReversed()) {
    // A pick of a pick keeps both lines, and the first names the original.
    const written = pickedIds(commit.message);
    if (written.length === 0) continue;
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
  const [byId, byOtherName] = [finder(commits, ownId), finder(commits, otherNames)];
  const cancelled = new Map<string, string>();
  let copies: Map<string, Commit[]> | undefined;
  for (let position = 0; position < commits.length; position++) {
    const commit = commits[position] as Commit;
    const ids = revertedIds(commit.message);
    if (ids.length === 0 || cancelled.has(commit.id)) continue;
    // A pick that is newer than the revert brings the change back.
    const older = (one?: Commit): Commit | undefined => (one && commits.includes(one, position + 1) ? one : undefined);
    const targets = ids.flatMap((id) => byId(id) ?? older(byOtherName(id)) ?? []);
    for (const target of targets) {
      // Reverting a merge undoes all that it brought in.
      const branch = target.parents.length > 1 ? (branchesOf(commits, target.id).get(target.id) ?? []) : [];
      copies ??= findCopies(commits);
      const twins = copies.get(target.id)?.filter(older) ?? [];
      for (const { id } of [target, ...branch, ...twins]) cancelled.set(id, commit.id);
    }
    const first = targets[0];
    if (first && targets.length === ids.length && !revertsInPassing(commit.message)) cancelled.set(commit.id, first.id);
  }
  return cancelled;
}
