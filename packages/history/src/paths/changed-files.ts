import type { Commit } from "@trailnote/core";
import type { TreeCursor } from "../objects/tree-cursor.js";
import type { CommitReader } from "../walk/commit-reader.js";
import { checkDepth, type TreeReader } from "./tree-reader.js";
import { treesToFetch } from "./trees-to-fetch.js";

/**
 * Receives the tree entry of a file or submodule on each side that has one. The entries are valid only during the call.
 */
type Visitor = (path: string, now: TreeCursor | null, before: TreeCursor | null) => void;

/** Visits each file that differs from `parent`, in git's order. A null parent means an empty tree. */
export type ChangedFiles = (commit: Commit, parent: string | null, visit: Visitor) => Promise<void>;

export function changedFiles(commits: CommitReader, trees: TreeReader): ChangedFiles {
  const toFetch = treesToFetch(commits, trees);

  return async (commit, parent, visit) => {
    async function compare(folder: string, newId: string | null, oldId: string | null, depth: number): Promise<void> {
      if (newId === oldId) return;
      checkDepth(commit.tree, depth);
      const now = trees.openNow(newId) ?? (await trees.open(newId, () => toFetch(commit, folder)));
      const before = trees.openNow(oldId) ?? (await trees.open(oldId, () => toFetch(commit, folder)));
      for (let order = now.nextDifference(before); order !== null; order = now.nextDifference(before)) {
        const { name, isFolder } = order <= 0 ? now : before;
        const [added, removed] = [order <= 0 ? now : null, order >= 0 ? before : null];
        if (isFolder) await compare(`${folder}${name}/`, added?.id ?? null, removed?.id ?? null, depth + 1);
        else visit(folder + name, added, removed);
        if (order <= 0) now.next();
        if (order >= 0) before.next();
      }
    }
    await compare("", commit.tree, parent === null ? null : (await commits.node(parent)).commit.tree, 0);
  };
}
