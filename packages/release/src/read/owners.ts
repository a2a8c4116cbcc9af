import { type PluginCommit, parsePathspec } from "@trailnote/core";
import type { Owner } from "../commit-record.js";
import { dependentsUpdatedBy } from "../messages/dependency-trailer.js";
import { PACKAGE } from "../messages/own-keys.js";
import type { HistorySource } from "../options.js";
import type { Indexes } from "../select/commit-graph.js";
import type { Selection } from "../select/selection.js";
import type { PlanSettings } from "../settings.js";
import { compareIncludedPaths } from "./included-paths.js";
import { compareFolders, type Differences } from "./package-folders.js";
import { withSharedFiles } from "./shared-files.js";

export interface Ownership {
  /** Whether the commit touches none of the chosen paths, so that its trailers need not be read. */
  isOutsidePaths(index: number): boolean;
  ownersOf(index: number, commit: PluginCommit): readonly Owner[];
}

const NOBODY: readonly Owner[] = [];

/** Compares the trees of the commits, where packages or paths were chosen, to tell which packages each belongs to. */
export async function findOwners(
  history: HistorySource,
  { options, warn }: PlanSettings,
  selection: Selection,
  indexes: Indexes,
): Promise<Ownership> {
  const { paths = [], pathspecs = paths.map(parsePathspec), packages: all = [] } = options;
  const { involved } = selection;
  const repository = involved.find(({ spec }) => spec === null);
  if (repository && pathspecs.length === 0) {
    const owners = [{ pkg: repository, isChanged: true }];
    return { isOutsidePaths: () => false, ownersOf: () => owners };
  }

  const byName = new Map(involved.flatMap((pkg) => (pkg.spec ? [[pkg.spec.name, pkg] as const] : [])));
  const others = repository ? [] : all.filter(({ name }) => !byName.has(name));
  const specs = [...involved.flatMap(({ spec }) => spec ?? []), ...others];
  const ofFolders = await compareFolders(history, selection, indexes, { specs, involved: byName.size, pathspecs });
  const differences = await withSharedFiles(history, selection.graph, specs.slice(0, byName.size), ofFolders);
  const included = await compareIncludedPaths(history, selection, indexes);
  const known = new Set(all.map(({ name }) => name));
  /** Undefined for a commit that does not touch the chosen paths. */
  const changesPaths = (index: number): boolean | undefined =>
    pathspecs.length === 0 || changesScope(differences.get(index), specs.length);

  function namedPackages({ id, trailers }: PluginCommit): string[] {
    const values = trailers.filter(({ key }) => key === PACKAGE || key === `${PACKAGE}s`);
    const names = values.flatMap(({ value }) => value.split(/[\s,]+/)).filter((name) => name !== "");
    for (const name of names.filter((name) => !known.has(name))) {
      warn(`${id.slice(0, 7)} has "${PACKAGE}: ${name}", and there is no such package; the name is ignored`);
    }
    return names.filter((name) => known.has(name));
  }

  /** The packages that a `Package` trailer names or, without one, those whose folders or included paths the commit touches. */
  function byTrailerOrFolder(index: number, commit: PluginCommit, isChanged: boolean): Owner[] {
    const named = namedPackages(commit);
    if (named.length > 0)
      return [...new Set(named)].flatMap((name) => byName.get(name) ?? []).map((pkg) => ({ pkg, isChanged }));
    const inFolders = differences.get(index) ?? [];
    const elsewhere = included.get(index);
    const byParent = elsewhere?.map((scopes, at) => [...new Set([...(inFolders[at] ?? []), ...scopes])]) ?? inFolders;
    return (byParent[0] ?? []).flatMap((scope) => {
      const pkg = involved[scope];
      const isIncluded = !inFolders[0]?.includes(scope);
      return pkg ? { pkg, isChanged: isChanged && changesScope(byParent, scope) === true, isIncluded } : [];
    });
  }

  function ownersOf(index: number, commit: PluginCommit): readonly Owner[] {
    const isChanged = changesPaths(index);
    if (repository) return isChanged === undefined ? NOBODY : [{ pkg: repository, isChanged }];
    const owners = isChanged === undefined ? NOBODY : byTrailerOrFolder(index, commit, isChanged);
    // The record of a dependent's release counts even if its manifest is excluded.
    const updated = new Set(dependentsUpdatedBy(commit).flatMap((name) => byName.get(name) ?? []));
    if (updated.size === 0) return owners;
    return [
      ...owners.filter(({ pkg }) => !updated.has(pkg)),
      ...Array.from(updated, (pkg) => ({ pkg, isChanged: true })),
    ];
  }

  return { isOutsidePaths: (index) => repository !== undefined && changesPaths(index) === undefined, ownersOf };
}

/** True if the scope differs from every parent, false if from the first but not from all, and otherwise undefined. */
function changesScope(byParent: Differences = [], scope: number): boolean | undefined {
  return byParent[0]?.includes(scope) ? byParent.every((scopes) => scopes.includes(scope)) : undefined;
}
