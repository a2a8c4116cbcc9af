import { type Pathspec, parsePathspec } from "@trailnote/core";
import type { HistorySource } from "../options.js";
import type { Indexes } from "../select/commit-graph.js";
import type { Selection } from "../select/selection.js";
import { type Differences, scopeOf } from "./package-folders.js";

/**
 * Compares each commit with its parents on the paths that packages list under `include`. The result is by index, and
 * numbers the packages as `involved` does. It is empty if no package includes anything.
 */
export async function compareIncludedPaths(
  history: HistorySource,
  { graph, involved }: Selection,
  indexes: Indexes,
): Promise<Map<number, Differences>> {
  const differences = new Map<number, Differences>();
  const including = involved.flatMap(({ spec }, place) => {
    const globs = spec?.include ?? [];
    return globs.some((glob) => !glob.startsWith("!")) ? [{ place, scope: scopeOf(globs.flatMap(pathspecsFor)) }] : [];
  });
  if (including.length === 0) return differences;

  const compare = history.compareScopes(including.map(({ scope }) => scope));
  for (const index of indexes) {
    const commit = graph.at(index);
    const byParent: number[][] = [];
    for (const parent of commit.parents.length > 0 ? commit.parents : [null]) {
      const differs = await compare(commit, parent);
      byParent.push(including.filter((_, at) => differs[at]).map(({ place }) => place));
    }
    differences.set(index, byParent);
  }
  return differences;
}

/** Git's globs have no `{a,b}`, so each choice becomes a pathspec. A glob that starts with `!` makes an exception. */
function pathspecsFor(glob: string): Pathspec[] {
  const braces = /\{([^{}]*,[^{}]*)\}/.exec(glob);
  if (braces)
    return (braces[1] ?? "").split(",").flatMap((choice) => pathspecsFor(glob.replace(braces[0], () => choice)));
  const magic = glob.startsWith("!") ? "glob,exclude" : "glob";
  return [parsePathspec(`:(${magic})${glob.replace(/^!?(?:\.?\/)?/, "")}`)];
}
