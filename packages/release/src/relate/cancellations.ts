import { pullRequestsOf, revertedTitle, revertsInPassing } from "../messages/reverts.js";
import { findCopies } from "./cherry-picks.js";
import { type LinkedCommit, only, type ReleaseCommits } from "./commit-index.js";

/**
 * The commits that undo each other, each with the id of its counterpart. The newest revert goes first, so a revert that
 * was itself reverted is cancelled before it can cancel anything.
 */
export function findCancelled(release: ReleaseCommits, copies = findCopies(release)): Map<number, string> {
  const { graph, linking, positionOf } = release;
  const cancelled = new Map<number, string>();
  for (const revert of linking) {
    if (revert.reverts.length === 0 || cancelled.has(revert.index)) continue;
    // A cherry-pick that is newer than the revert brings the change back.
    const isOlder = ({ index }: LinkedCommit): boolean => positionOf(index) > positionOf(revert.index);
    const search = { release, isOlder, isStanding: (one: LinkedCommit) => isOlder(one) && !cancelled.has(one.index) };
    const found = [...new Set(revert.reverts)].map((name) => findNamed(name, revert, search));

    const targets = new Set(found.flat());
    for (const { index } of targets) {
      // Reverting a merge undoes all that it brought in.
      const branch = graph
        .range(graph.parents(index).slice(1), [graph.parent(index)])
        .filter((at) => positionOf(at) >= 0);
      const twins = (copies.get(index) ?? []).filter(isOlder).map((twin) => twin.index);
      for (const undone of [index, ...branch, ...twins]) cancelled.set(undone, revert.commit.id);
    }
    const [first] = targets;
    const undoesOnlyThese = found.every((some) => some.length > 0) && !revertsInPassing(revert.commit.message);
    if (first && undoesOnlyThese) cancelled.set(revert.index, first.commit.id);
  }
  return cancelled;
}

interface Search {
  readonly release: ReleaseCommits;
  isOlder(commit: LinkedCommit): boolean;
  /** Older than the revert, and not cancelled yet. */
  isStanding(commit: LinkedCommit): boolean;
}

/** The commits that a revert means by a title, a pull request or a commit id. */
function findNamed(name: string, revert: LinkedCommit, search: Search): readonly LinkedCommit[] {
  const { release, isOlder } = search;
  if (name.startsWith('"')) return findTitled(name, search);
  if (!/^[#!]/.test(name)) {
    const target = only(release.withId(name)) ?? only(release.pickedFrom(name).filter(isOlder));
    return target ? [target] : [];
  }
  const merged = release.ofPullRequest(name).filter(isOlder);
  if (merged.length > 0 || revert.reverts.length > 1) return merged;
  // A pull request that was rebased, or that GitLab squashed, leaves its number in no message.
  const titled = findTitled(revertedTitle(revert.commit.message) ?? "", search);
  return titled.filter(({ commit }) => pullRequestsOf(commit.message).length === 0);
}

/** The one commit with this title, or nothing if the title is ambiguous. */
function findTitled(title: string, { release, isStanding }: Search): readonly LinkedCommit[] {
  const standing = release.withTitle(title).filter(isStanding);
  // A pull request with one commit has that commit's title.
  const merge = only(standing.filter(({ commit }) => commit.parents.length > 1));
  const isPair = merge && standing.length === 2 && standing.some(({ commit }) => commit.id === merge.commit.parents[1]);
  if (isPair) return [merge];
  return standing.length === 1 ? standing : [];
}
