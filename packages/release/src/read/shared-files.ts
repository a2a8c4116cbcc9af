import type { HistorySource } from "../options.js";
import type { PackageSpec } from "../package-spec.js";
import type { CommitGraph } from "../select/commit-graph.js";
import type { Differences } from "./package-folders.js";

/**
 * Adds the packages that a commit changes from outside their folders, by editing an entry that they inherit from a
 * shared file. `specs` are in the order of the scopes in `differences`.
 */
export async function withSharedFiles(
  history: HistorySource,
  graph: CommitGraph,
  specs: readonly PackageSpec[],
  differences: ReadonlyMap<number, Differences>,
): Promise<ReadonlyMap<number, Differences>> {
  const paths = [...new Set(specs.flatMap(({ inherited }) => inherited?.files ?? []))];
  if (paths.length === 0) return differences;
  const compare = history.compareScopes([{ paths }]);

  const all = new Map(differences);
  for (const [index, byParent] of differences) {
    const commit = graph.at(index);
    const extended: (readonly number[])[] = [];
    for (const [at, parent] of commit.parents.entries()) {
      const scopes = [...(byParent[at] ?? [])];
      const [isTouched] = await compare(commit, parent);
      for (const [scope, { inherited }] of isTouched ? specs.entries() : []) {
        if (!scopes.includes(scope) && (await inherited?.differs(commit.id, parent))) scopes.push(scope);
      }
      extended.push(scopes);
    }
    if (extended.length > 0) all.set(index, extended);
  }
  return all;
}
