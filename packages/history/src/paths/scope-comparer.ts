// Compares two trees once for all scopes. The comparison enters a folder only if the folder's id has changed and it
// overlaps a scope that is not yet known to differ. isomorphic-git's `log` is not used, because it filters paths
// incorrectly across merges.
import type { PathScope, ScopeComparer } from "../history.js";
import type { TreeCursor } from "../objects/tree-cursor.js";
import type { Shortcuts } from "../store.js";
import type { CommitReader } from "../walk/commit-reader.js";
import { enclosingPaths, narrowingFor, scopeMatcher } from "./scope-matcher.js";
import { checkDepth, type Narrowing, type TreeReader } from "./tree-reader.js";
import { treesToFetch } from "./trees-to-fetch.js";

/** How the scopes apply to one path. It is computed once, however many commits change the path. */
interface PathNode {
  /** The path with a trailing `/`, or an empty string for the root. */
  readonly prefix: string;
  readonly depth: number;
  /** The indexes of the scopes that cover all of the path, and of those that cover only part of it. */
  readonly all: readonly number[];
  readonly some: readonly number[];
  /** Set if only a few of the names in this folder matter. */
  readonly narrowing: Narrowing | undefined;
  /** Keyed by kind and name. */
  readonly children: Map<string, PathNode>;
}

export async function scopeComparer(
  commits: CommitReader,
  trees: TreeReader,
  scopes: readonly PathScope[],
  shortcuts: Shortcuts | undefined,
): Promise<ScopeComparer> {
  const matchers = await Promise.all(scopes.map(scopeMatcher));
  const toFetch = treesToFetch(commits, trees);
  const isUntouched = shortcuts?.leavesAlone(enclosingPaths(scopes));
  const root: PathNode = {
    prefix: "",
    depth: 0,
    all: [],
    some: [...scopes.keys()],
    narrowing: narrowingFor(scopes, ""),
    children: new Map(),
  };

  const childNode = (parent: PathNode, { name, kind }: TreeCursor): PathNode => {
    const known = parent.children.get(`${kind}/${name}`);
    if (known) return known;
    const path = parent.prefix + name;
    const covering = { all: [] as number[], some: [] as number[], none: [] as number[] };
    for (const scope of parent.some) covering[matchers[scope]?.(path, kind) ?? "none"].push(scope);
    const { all, some } = covering;
    const narrowing = narrowingFor(
      some.flatMap((scope) => scopes[scope] ?? []),
      `${path}/`,
    );
    const node = { prefix: `${path}/`, depth: parent.depth + 1, all, some, narrowing, children: new Map() };
    parent.children.set(`${kind}/${name}`, node);
    return node;
  };

  return async (commit, parent) => {
    const differs = new Array<boolean>(scopes.length).fill(false);
    if (parent === commit.parents[0] && isUntouched?.(commit.id)) return differs;
    const parentTree = parent === null ? null : (commits.nodeNow(parent) ?? (await commits.node(parent))).commit.tree;
    const pending: [PathNode, string | null, string | null][] = [[root, commit.tree, parentTree]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [folder, newId, oldId] = next;
      if (newId === oldId || folder.some.every((scope) => differs[scope])) continue;
      checkDepth(commit.tree, folder.depth);
      const { prefix, narrowing } = folder;
      const now =
        trees.openNow(newId, narrowing) ?? (await trees.open(newId, () => toFetch(commit, prefix), narrowing));
      const before =
        trees.openNow(oldId, narrowing) ?? (await trees.open(oldId, () => toFetch(commit, prefix), narrowing));
      for (let order = now.nextDifference(before); order !== null; order = now.nextDifference(before)) {
        const entry = order <= 0 ? now : before;
        // Two entries for the same folder can differ only in the zero-padding of their modes, which is not a change.
        if (!(order === 0 && entry.isFolder && now.id === before.id)) {
          const node = childNode(folder, entry);
          for (const scope of node.all) differs[scope] = true;
          if (node.some.length > 0) pending.push([node, order <= 0 ? now.id : null, order >= 0 ? before.id : null]);
        }
        if (order <= 0) now.next();
        if (order >= 0) before.next();
      }
    }
    return differs;
  };
}
