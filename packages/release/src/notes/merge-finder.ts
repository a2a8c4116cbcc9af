import type { Commit, PluginCommit } from "@trailnote/core";
import { branchesOf } from "../membership/branches.js";
import type { ReleaseRange } from "../membership/partition.js";

/** Finds the merge that brought a commit into its line. Only guesses ask, so the work waits for the first question. */
export function mergeFinder(
  read: (merge: Commit) => PluginCommit,
  ranges: readonly Pick<ReleaseRange, "commits" | "tip">[],
): (commit: Commit) => PluginCommit | undefined {
  let merges: Map<string, Commit> | undefined;
  function index(): Map<string, Commit> {
    const found = new Map<string, Commit>();
    for (const { commits, tip } of ranges) {
      const branches = branchesOf(commits, tip);
      for (const merge of commits) for (const { id } of branches.get(merge.id) ?? []) found.set(id, merge);
    }
    return found;
  }
  return ({ id }) => {
    merges ??= index();
    const merge = merges.get(id);
    return merge && read(merge);
  };
}
