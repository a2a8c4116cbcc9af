import type { Commit, Pathspec } from "@trailnote/core";
import type { HistorySource } from "../options.js";
import type { PackageSpec } from "../package-spec.js";
import type { Indexes } from "../select/commit-graph.js";
import type { Selection } from "../select/selection.js";

/**
 * The parts of the tree in which commits are compared. Each scope is identified by an index into `specs`, and the index
 * `specs.length` identifies the pathspecs.
 */
export interface Scopes {
  /** All packages, including those that are not being planned, because a package may take over another's old folder. */
  readonly specs: readonly PackageSpec[];
  /** The number of packages that are being planned. They come first in `specs`. */
  readonly involved: number;
  readonly pathspecs: readonly Pathspec[];
}

/** For each of a commit's parents, the scopes that differ from it. */
export type Differences = readonly (readonly number[])[];

/**
 * Compares each commit with its parents once, using the folder that each package had at that commit. The result is
 * keyed by the commit's index in the graph.
 */
export async function compareFolders(
  history: HistorySource,
  { graph, later }: Selection,
  indexes: Indexes,
  scopes: Scopes,
): Promise<Map<number, Differences>> {
  const folders = new PackageFolders(history, scopes);
  const followed = await folders.follow(graph.commits, later);
  const differences = new Map<number, Differences>();
  for (const index of indexes) {
    const commit = graph.at(index);
    differences.set(index, followed.get(commit) ?? (await folders.compare(commit)));
  }
  return differences;
}

/** Where the packages are at some commit. All the commits between two moves share one layout. */
interface Layout {
  /** Each package's folder, or null if that folder belonged to another package at the time. */
  readonly folders: readonly (string | null)[];
  readonly compare: ReturnType<HistorySource["compareScopes"]>;
}

/** A step from a commit to one of its parents, with the scopes that differ between the two. */
interface Step {
  readonly child: Commit;
  readonly layout: Layout;
  readonly parent: string;
  readonly changed: readonly number[];
}

class PackageFolders {
  readonly #today: Layout;
  readonly #layouts = new Map<string, Layout>();
  /** For each package whose folder was seen to appear, the folders that it had before. */
  readonly #former = new Map<number, string[]>();

  constructor(
    private readonly history: HistorySource,
    private readonly scopes: Scopes,
  ) {
    this.#today = this.#layoutOf(scopes.specs.map(({ path }) => path));
  }

  async compare(commit: Commit, layout = this.#today): Promise<Differences> {
    const byParent: number[][] = [];
    for (const parent of commit.parents.length > 0 ? commit.parents : [null]) {
      byParent.push(indexesOf(await layout.compare(commit, parent)));
      // If a merge changes nothing relative to its first parent, its other parents matter only when there are packages.
      if (this.scopes.specs.length === 0 && byParent[0]?.length === 0) break;
    }
    return byParent;
  }

  /**
   * Tracks the packages' folders back from HEAD through `commits`, and compares each commit with its parents. `later`
   * holds the commits between HEAD and `commits`.
   */
  async follow(commits: readonly Commit[], later: readonly Commit[]): Promise<Map<Commit, Differences>> {
    const { history, scopes } = this;
    const compared = new Map<Commit, Differences>();
    const [newest] = commits;
    const { id: headId } = await history.head();
    if (!history.formerFolder || scopes.specs.length === 0 || !newest || headId === null) return compared;
    const head = await history.commit(headId);
    const planned = Array.from({ length: scopes.involved }, (_, index) => index);
    const present = later.length > 0 ? await this.#today.compare(newest, null) : [];
    const gap = planned.every((index) => present[index]) ? [] : later;
    const waiting = new Map([...gap, ...commits].map((commit) => [commit.id, commit]));

    // Follow a whole first-parent chain before its branches, because a move is easiest to detect in the commit that
    // made it.
    for (const top of [head, ...commits]) {
      const steps: Step[] = [{ child: head, layout: this.#today, parent: top.id, changed: planned }];
      for (let step = steps.pop(); step; step = steps.pop()) {
        const child = waiting.get(step.parent);
        if (!child) continue;
        waiting.delete(child.id);
        const layout = child.id === headId ? this.#today : await this.#layoutBefore(step);
        const differences = await this.compare(child, layout);
        compared.set(child, differences);
        steps.push(
          ...child.parents.map((parent, at) => ({ child, layout, parent, changed: differences[at] ?? [] })).reverse(),
        );
      }
    }
    return compared;
  }

  /** The layout at the step's parent. */
  async #layoutBefore({ child, layout, parent, changed }: Step): Promise<Layout> {
    /** The earlier folder of each package that moved, or null if it had none. */
    const moves = new Map<number, string | null>();
    const displaced = new Set<number>();
    const seek = async (index: number): Promise<void> => {
      const [folder, name] = [layout.folders[index], this.scopes.specs[index]?.name];
      const known = parent === child.parents[0] ? undefined : this.#former.get(index);
      if (!folder || name === undefined || known?.length === 0) return;
      const likely = [...(displaced.has(index) ? [] : [folder]), ...(known ?? []).filter((path) => path !== folder)];
      const former = (await this.history.formerFolder?.(child, parent, { folder, name, likely })) ?? null;
      if (former === folder) return;
      const all = new Set(this.#former.get(index));
      this.#former.set(index, [...(former === null ? all : all.add(former))]);
      if (former === null) return;
      moves.set(index, former);
      // The package that has that folder now must have been somewhere else too.
      const occupant = layout.folders.indexOf(former);
      if (occupant < 0 || moves.has(occupant)) return;
      moves.set(occupant, null);
      displaced.add(occupant);
      await seek(occupant);
    };
    for (const index of changed) if (!displaced.has(index)) await seek(index);
    if (moves.size === 0) return layout;
    return this.#layoutOf(
      layout.folders.map((folder, index) => (moves.has(index) ? (moves.get(index) ?? null) : folder)),
    );
  }

  #layoutOf(folders: readonly (string | null)[]): Layout {
    const key = JSON.stringify(folders);
    const known = this.#layouts.get(key);
    if (known) return known;
    const { specs, involved, pathspecs } = this.scopes;
    const scopes = specs.map((spec, index) => {
      const folder = folders[index] ?? null;
      if (folder === null || index >= involved) return { paths: folder === null ? [] : [folder] };
      const prefix = folder && `${folder}/`;
      // The configuration describes only the current folders, so for a former folder, such as the root, the packages
      // nested in it are excluded here.
      const nested =
        folder === spec.path ? [] : folders.filter((other) => other !== folder && other?.startsWith(prefix));
      return {
        paths: [folder],
        exclude: [...(spec.exclude ?? []).map((glob) => prefix + glob), ...(nested as string[])],
      };
    });
    const compare = this.history.compareScopes(pathspecs.length > 0 ? [...scopes, scopeOf(pathspecs)] : scopes);
    const layout = { folders, compare };
    this.#layouts.set(key, layout);
    return layout;
  }
}

function indexesOf(flags: readonly boolean[]): number[] {
  const indexes: number[] = [];
  for (let at = flags.indexOf(true); at >= 0; at = flags.indexOf(true, at + 1)) indexes.push(at);
  return indexes;
}

/**
 * Converts pathspecs to a scope. `paths` and `exclude` approximate the pathspecs as closely as possible, because a
 * history that the caller supplies may read only those two fields.
 */
export function scopeOf(pathspecs: readonly Pathspec[]): {
  paths: string[];
  exclude: string[];
  pathspecs: readonly Pathspec[];
} {
  const patterns = (isExcluded: boolean): string[] =>
    pathspecs
      .filter(({ magic }) => magic.includes("exclude") === isExcluded)
      .map(({ base, pattern }) => (base + pattern).replace(/\/$/, ""));
  const paths = patterns(false);
  const exclude = patterns(true).flatMap((path) => [path, `${path}/**`, path.replace(/(^|\/)\*/, "$1**/*")]);
  return { paths: paths.length > 0 ? paths : [""], exclude, pathspecs };
}
