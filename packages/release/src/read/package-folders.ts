import type { Commit, Pathspec } from "@trailnote/core";
import type { HistorySource } from "../options.js";
import type { PackageSpec } from "../package-spec.js";
import type { Indexes } from "../select/commit-graph.js";
import type { Selection } from "../select/selection.js";

/** What commits are compared for. A scope is a place in `specs`, and the place after the last stands for the pathspecs. */
export interface Scopes {
  /** All packages, because one that moves away may leave its folder to another. */
  readonly specs: readonly PackageSpec[];
  /** How many of them, from the first, are being planned. */
  readonly involved: number;
  readonly pathspecs: readonly Pathspec[];
}

/** For each of a commit's parents, the scopes that differ from it. */
export type Differences = readonly (readonly number[])[];

/** Compares each commit's trees once, with every package in the folder that it had at the time. The result is by index. */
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
  /** Null where another package had the folder at the time. */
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
      byParent.push(placesOf(await layout.compare(commit, parent)));
      // Only packages are followed into the branch of a merge that brought nothing.
      if (this.scopes.specs.length === 0 && byParent[0]?.length === 0) break;
    }
    return byParent;
  }

  /** Follows the packages back from HEAD through `commits`, and compares each. `later` lie between HEAD and those. */
  async follow(commits: readonly Commit[], later: readonly Commit[]): Promise<Map<Commit, Differences>> {
    const { history, scopes } = this;
    const compared = new Map<Commit, Differences>();
    const [newest] = commits;
    const { id: headId } = await history.head();
    if (!history.formerFolder || scopes.specs.length === 0 || !newest || headId === null) return compared;
    const head = await history.commit(headId);
    const planned = Array.from({ length: scopes.involved }, (_, place) => place);
    const present = later.length > 0 ? await this.#today.compare(newest, null) : [];
    const gap = planned.every((place) => present[place]) ? [] : later;
    const waiting = new Map([...gap, ...commits].map((commit) => [commit.id, commit]));

    // A whole line of first parents goes before its branches, because a move is plainest in the commit that made it.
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
    /** The packages that were somewhere else, or nowhere. */
    const moves = new Map<number, string | null>();
    const displaced = new Set<number>();
    const seek = async (place: number): Promise<void> => {
      const [folder, name] = [layout.folders[place], this.scopes.specs[place]?.name];
      const known = parent === child.parents[0] ? undefined : this.#former.get(place);
      if (!folder || name === undefined || known?.length === 0) return;
      const likely = [...(displaced.has(place) ? [] : [folder]), ...(known ?? []).filter((path) => path !== folder)];
      const former = (await this.history.formerFolder?.(child, parent, { folder, name, likely })) ?? null;
      if (former === folder) return;
      const all = new Set(this.#former.get(place));
      this.#former.set(place, [...(former === null ? all : all.add(former))]);
      if (former === null) return;
      moves.set(place, former);
      // The package that has that folder now must have been somewhere else too.
      const heir = layout.folders.indexOf(former);
      if (heir < 0 || moves.has(heir)) return;
      moves.set(heir, null);
      displaced.add(heir);
      await seek(heir);
    };
    for (const place of changed) if (!displaced.has(place)) await seek(place);
    if (moves.size === 0) return layout;
    return this.#layoutOf(
      layout.folders.map((folder, place) => (moves.has(place) ? (moves.get(place) ?? null) : folder)),
    );
  }

  #layoutOf(folders: readonly (string | null)[]): Layout {
    const key = JSON.stringify(folders);
    const known = this.#layouts.get(key);
    if (known) return known;
    const { specs, involved, pathspecs } = this.scopes;
    const scopes = specs.map((spec, place) => {
      const folder = folders[place] ?? null;
      if (folder === null || place >= involved) return { paths: folder === null ? [] : [folder] };
      const prefix = folder && `${folder}/`;
      // No setting can have excluded the other packages from a former folder, such as the root.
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

function placesOf(flags: readonly boolean[]): number[] {
  const places: number[] = [];
  for (let at = flags.indexOf(true); at >= 0; at = flags.indexOf(true, at + 1)) places.push(at);
  return places;
}

/** `paths` and `exclude` say as much as they can, because a caller's own history may read only those two. */
export function scopeOf(pathspecs: readonly Pathspec[]): {
  paths: string[];
  exclude: string[];
  pathspecs: readonly Pathspec[];
} {
  const spelt = (isExcluded: boolean): string[] =>
    pathspecs
      .filter(({ magic }) => magic.includes("exclude") === isExcluded)
      .map(({ base, pattern }) => (base + pattern).replace(/\/$/, ""));
  const paths = spelt(false);
  const exclude = spelt(true).flatMap((path) => [path, `${path}/**`, path.replace(/(^|\/)\*/, "$1**/*")]);
  return { paths: paths.length > 0 ? paths : [""], exclude, pathspecs };
}
