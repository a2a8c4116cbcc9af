import type { Commit } from "@trailnote/core";
import type { CommitReader } from "../walk/commit-reader.js";
import type { TreeReader } from "./tree-reader.js";

/**
 * If a partial clone lacks one commit's tree for a folder, it lacks the other commits' trees too. This lists them all,
 * so that a single fetch can get them.
 */
export function treesToFetch(
  commits: CommitReader,
  trees: TreeReader,
): (commit: Commit, folder: string) => Promise<string[]> {
  /** For each folder, the number of commits whose trees have already been listed. */
  const listed = new Map<string, number>();
  let lookAhead = 0;

  return async (commit, folder) => {
    const from = listed.get(folder) ?? 0;
    // A second miss means that the caller is reading commits incrementally, so each fetch from now on looks further
    // ahead.
    if (from > 0) lookAhead = Math.max(256, 8 * lookAhead);
    const ancestors = new Set(commit.parents);
    for (const id of ancestors) {
      const { parents } = (await commits.node(id)).commit;
      if (ancestors.size < lookAhead) for (const parent of parents) ancestors.add(parent);
    }
    for (const { parents } of commits.all().slice(from)) for (const id of parents) await commits.node(id);

    const ids: string[] = [];
    const all = commits.all();
    listed.set(folder, all.length);
    for (const { tree } of all.slice(from)) ids.push(await trees.deepestKnown(tree, folder));
    return ids;
  };
}
