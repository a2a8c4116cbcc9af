import type { Commit } from "@trailnote/core";
import { branchesOf } from "../membership/branches.js";
import { pickedIds } from "../messages/cherry-picks.js";
import { requestsOf, revertedBy, revertedTitle, revertsInPassing, titlesOf } from "../messages/reverts.js";
import { commitFinder, only } from "./commit-finder.js";

/** For each commit that is a cherry-pick or has one here, all the copies of that change, newest first. */
export function findCopies(commits: readonly Commit[]): Map<string, Commit[]> {
  const find = commitFinder(commits);
  const origins = new Map<string, string>();
  for (const commit of commits.toReversed()) {
    // A pick of a pick keeps both lines, and the first names the original.
    const written = pickedIds(commit.message);
    if (written.length === 0) continue;
    const present = written.map((id) => only(find(id))?.id).find((id) => id !== undefined);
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
  const byId = commitFinder(commits);
  const byOriginal = commitFinder(commits, ({ message }) => pickedIds(message));
  const byRequest = commitFinder(commits, ({ message }) => requestsOf(message));
  const byTitle = commitFinder(commits, ({ message }) => titlesOf(message));
  const cancelled = new Map<string, string>();
  let copies: Map<string, Commit[]> | undefined;
  let positions: Map<Commit, number> | undefined;

  for (let position = 0; position < commits.length; position++) {
    const commit = commits[position] as Commit;
    const names = revertedBy(commit.message);
    if (names.length === 0 || cancelled.has(commit.id)) continue;
    // A pick that is newer than the revert brings the change back.
    const isOlder = (one: Commit): boolean => {
      positions ??= new Map(commits.map((each, at) => [each, at]));
      return (positions.get(one) ?? 0) > position;
    };

    function titled(title: string | undefined): Commit | undefined {
      const standing = byTitle(title ?? "").filter((one) => isOlder(one) && !cancelled.has(one.id));
      // A request with one commit has that commit's title.
      const merges = standing.filter(({ parents }) => parents.length > 1);
      const merge = only(merges);
      const isPair = merge && standing.length === 2 && standing.some(({ id }) => id === merge.parents[1]);
      return isPair ? merge : only(standing);
    }

    function named(name: string): readonly Commit[] {
      if (name[0] === '"') return [titled(name) ?? []].flat();
      if (!/^[#!]/.test(name)) return [only(byId(name)) ?? only(byOriginal(name).filter(isOlder)) ?? []].flat();
      const request = byRequest(name).filter(isOlder);
      if (request.length > 0 || names.length > 1) return request;
      // A request that was rebased, or squashed by GitLab, leaves its number in no message.
      const target = titled(revertedTitle(commit.message));
      return target && requestsOf(target.message).length === 0 ? [target] : [];
    }

    const found = [...new Set(names)].map(named);
    const targets = new Set(found.flat());
    for (const target of targets) {
      // Reverting a merge undoes all that it brought in.
      const branch = target.parents.length > 1 ? (branchesOf(commits, target.id).get(target.id) ?? []) : [];
      copies ??= findCopies(commits);
      const twins = copies.get(target.id)?.filter(isOlder) ?? [];
      for (const { id } of [target, ...branch, ...twins]) cancelled.set(id, commit.id);
    }
    const [first] = targets;
    const isWhole = found.every((some) => some.length > 0) && !revertsInPassing(commit.message);
    if (first && isWhole) cancelled.set(commit.id, first.id);
  }
  return cancelled;
}
