import type { Commit } from "@trailnote/core";
import type { Planner } from "../planner.js";
import { onCommits, refuseShallow, warnUnreachable } from "./boundaries.js";
import { CommitGraph } from "./commit-graph.js";
import { partition, type Share } from "./partition.js";
import type { Unit } from "./units.js";

export interface UnitHistory {
  /** Highest first. */
  readonly released: readonly Share[];
  /** What no release contains. */
  readonly rest: Share;
  /** The rest with the prereleases below it. Undefined where a range may have cut some of that off. */
  readonly sinceStable: Share | undefined;
}

/** Reads the selected history once and shares it out among each selected unit's releases. */
export async function wholeHistory(planner: Planner): Promise<{ graph: CommitGraph; units: Map<Unit, UnitHistory> }> {
  const { history, options, selection } = planner;
  const selected = planner.units.filter(({ isSelected }) => isSelected);
  const range = selection.range ?? { include: [selection.tip] };
  const branchTags = options.releaseBranches
    ? await onCommits(
        planner,
        selected.flatMap(({ tags }) => tags),
      )
    : [];
  const graph = new CommitGraph(
    await history.range({ ...range, include: [...range.include, ...branchTags.map(({ commit }) => commit)] }),
  );
  refuseShallow(planner, graph.commits);

  const units = new Map<Unit, UnitHistory>();
  for (const unit of selected) {
    const { shares, rest, unstable } = partition(graph, unit.tags);
    const highest = shares.find(({ tag }) => tag?.isStable)?.tag;
    const higher = unit.tags.slice(highest ? unit.tags.indexOf(highest) + 1 : 0).filter(({ isStable }) => isStable);
    const apart =
      selection.range || unit.tags.some(({ name }) => name === selection.name)
        ? undefined
        : (await onCommits(planner, higher)).at(-1);
    if (apart) warnUnreachable(planner, apart);

    // Release branches are in the graph too, and are no unreleased work.
    const unreleased = (commits: readonly Commit[], previous: Share["previous"] = null): Share => {
      const own = branchTags.length > 0 ? reachable(commits, range.include) : commits;
      return { tag: null, tip: selection.tip, commits: own, previous };
    };
    // A release branch's tag need not lie above the one before it, which is then the next lower version.
    const released = options.releaseBranches
      ? shares.map((one, at) => ({ ...one, previous: nextLower(shares, at) }))
      : shares;
    const sinceStable = selection.range ? undefined : unreleased(unstable, highest);
    units.set(unit, { released, rest: unreleased(rest, shares[0]?.tag), sinceStable });
  }
  return { graph, units };
}

function nextLower(shares: readonly Share[], from: number): Share["previous"] {
  for (let at = from + 1; at < shares.length; at++) {
    const tag = shares[at]?.tag;
    if (tag && (tag.isStable || !shares[from]?.tag?.isStable)) return tag;
  }
  return null;
}

/** `commits` are in the graph's order. */
function reachable(commits: readonly Commit[], tips: readonly string[]): Commit[] {
  const ids = new Set(tips);
  for (const { id, parents } of commits) if (ids.has(id)) for (const parent of parents) ids.add(parent);
  return commits.filter(({ id }) => ids.has(id));
}
