import type { HistorySource } from "../options.js";
import { withDependents } from "../packages/dependents.js";
import { findPackages, type Package } from "../packages/packages.js";
import type { PlanSettings } from "../settings.js";
import { findCurrentBranch, onBranch } from "../tags/current-branch.js";
import { openTags } from "../tags/tag-source.js";
import { namedRanges, warnIfTagIsNoRelease } from "./asked-for.js";
import { type CommitGraph, positionIn } from "./commit-graph.js";
import { warnOfIgnoredTags } from "./ignored-tags.js";
import { walkMergedUp } from "./merged-up.js";
import { partition } from "./partition.js";
import { movedTo, type ReleaseRange, unionOf } from "./release-range.js";
import { resolveRevision } from "./revision.js";
import { type Goal, rangesOf, type Search, type Selection, type UnreleasedWork } from "./selection.js";
import { sinceStable } from "./since-stable.js";
import { wholeHistory } from "./whole-history.js";

/** The `select` stage: which commits each of the wanted releases holds, as indexes into one graph. */
export async function select(history: HistorySource, settings: PlanSettings, goal: Goal): Promise<Selection> {
  const search = await openSearch(history, settings);
  const found = await findRanges(search, goal);
  const work: UnreleasedWork[] = [];
  for (const range of found.unreleased) work.push(await splitAtPrereleases(history, range));

  const ranges = rangesOf({ releases: found.releases, unreleased: work });
  const graph = unionOf([...(found.graph ? [found.graph] : []), ...ranges.map((range) => range.graph)]);
  const moved = new Map(ranges.map((range) => [range, movedTo(graph, range)]));
  const inGraph = (range: ReleaseRange): ReleaseRange => moved.get(range) as ReleaseRange;

  const { tagSource, packages, involved, revision } = search;
  const { id: head } = await history.head();
  const isAtHead = head === null || head === revision.tip;
  const writesNotes = goal.kind !== "check" && goal.kind !== "commit";
  return {
    tagSource,
    packages,
    involved,
    revision,
    goal,
    graph,
    releases: found.releases.map(inGraph),
    unreleased: work.map(({ range, fresh, prereleases }) => ({
      range: inGraph(range),
      fresh: inGraph(fresh),
      prereleases,
    })),
    later: isAtHead ? [] : await history.range({ include: [head], exclude: [revision.tip] }),
    tagRefusals: writesNotes ? await warnOfIgnoredTags(search, holderOf(graph, [...moved.values()], goal)) : [],
    readBefore: 0,
  };
}

/** Finds the packages with their tags, and the revision. */
export async function openSearch(history: HistorySource, { options, warn }: PlanSettings): Promise<Search> {
  const tagSource = await openTags(history, options);
  const branch = await findCurrentBranch(history, options);
  const packages = await onBranch(history, branch, await findPackages(tagSource, options));
  const involved = withDependents(packages, options);
  const named = await resolveRevision(history, packages, options.revision);
  const revision = options.fromStart ? { ...named, range: { include: [named.tip] } } : named;
  return { history, options, warn, tagSource, packages, involved, revision };
}

interface FoundRanges {
  readonly releases: readonly ReleaseRange[];
  readonly unreleased: readonly ReleaseRange[];
  /** Given if the whole history was read. */
  readonly graph?: CommitGraph;
}

async function findRanges(search: Search, goal: Goal): Promise<FoundRanges> {
  const selected = search.packages.filter(({ isSelected }) => isSelected);
  if (goal.kind === "changelog") return everyRelease(search);
  if (goal.kind === "commit") return releasesHolding(search, selected, goal.id);
  if (goal.kind === "next") {
    const unreleased = [...(await sinceStable(search, search.involved)).values()];
    return { releases: unreleased, unreleased };
  }

  const named = await namedRanges(search, selected);
  if (goal.kind === "notes" && selected.length === 1) await warnIfTagIsNoRelease(search, [...named.values()][0]?.tag);
  const needsVersion = goal.kind === "notes" && selected.some((pkg) => !named.get(pkg)?.tag);
  const recent = await sinceStable(search, needsVersion ? search.involved : selected.filter((pkg) => !named.has(pkg)));
  const releases = selected.flatMap((pkg) => named.get(pkg) ?? recent.get(pkg) ?? []);
  return { releases, unreleased: needsVersion ? [...recent.values()] : [] };
}

async function everyRelease(search: Search): Promise<FoundRanges> {
  const { graph, packages } = await wholeHistory(search);
  const hasUnreleased = [...packages.values()].some(({ unreleased }) => unreleased.commits.length > 0);
  const needed = hasUnreleased ? search.involved : [];
  const walked = await sinceStable(
    search,
    needed.filter((pkg) => !packages.get(pkg)?.sinceStable),
  );
  const pending = new Map(needed.map((pkg) => [pkg, packages.get(pkg)?.sinceStable ?? walked.get(pkg)]));
  const releases = [...packages].flatMap(([pkg, { released, unreleased }]) => {
    const whole = pending.get(pkg);
    if (unreleased.commits.length === 0) return released;
    return [whole?.commits.length === unreleased.commits.length ? whole : unreleased, ...released];
  });
  return { releases, unreleased: [...pending.values()].filter((range) => range !== undefined), graph };
}

/** Recent work is found without reading the whole history. */
async function releasesHolding(search: Search, selected: readonly Package[], id: string): Promise<FoundRanges> {
  const holds = ({ graph, commits }: ReleaseRange, commit = id): boolean =>
    positionIn(commits, graph.indexOf(commit)) >= 0;
  const recent = [...(await sinceStable(search, selected)).values()];
  const hasPrerelease = (range: ReleaseRange): boolean => range.pkg.tags.some(({ commit }) => holds(range, commit));
  if (recent.every((range) => holds(range) && !hasPrerelease(range))) return { releases: recent, unreleased: [] };

  const { graph, packages } = await wholeHistory(search);
  const releases = [...packages.values()].flatMap(
    ({ released, unreleased }) => [unreleased, ...released].find((range) => holds(range)) ?? [],
  );
  return { releases, unreleased: [], graph };
}

async function splitAtPrereleases(history: HistorySource, range: ReleaseRange): Promise<UnreleasedWork> {
  const tags = range.pkg.tags.filter(({ isStable }) => !isStable);
  const { spans, unreleased } = partition(range.graph, range.commits, tags);
  const prereleases = spans.flatMap(({ tag }) => tag ?? []);
  const [last] = prereleases;
  if (!last) return { range, prereleases, fresh: range };
  const fresh = await walkMergedUp(history, { ...range, commits: unreleased, previous: last, mergedUp: undefined });
  return { range, prereleases, fresh };
}

/** Tests whether a commit is among those that the goal covers. */
function holderOf(graph: CommitGraph, ranges: readonly ReleaseRange[], goal: Goal): (id: string) => boolean {
  if (goal.kind === "changelog") return (id) => graph.has(id);
  return (id) => graph.has(id) && ranges.some(({ commits }) => positionIn(commits, graph.indexOf(id)) >= 0);
}

/** A part of a changelog ends once it has this many commits. */
const PART_SIZE = 1000;

/**
 * Splits the changelog of a whole repository into parts, so that the records and notes of a long history need not all
 * be held at once. A small part also stays in the processor's cache from one stage to the next.
 */
export function inParts(selection: Selection): Selection[] {
  if (selection.goal.kind !== "changelog" || selection.involved.some(({ spec }) => spec)) return [selection];
  const parts: Selection[] = [];
  let releases: ReleaseRange[] = [];
  let [size, readBefore] = [0, 0];
  function endPart(): void {
    parts.push({ ...selection, releases, readBefore, ...(parts.length > 0 && { unreleased: [], tagRefusals: [] }) });
    [releases, size, readBefore] = [[], 0, readBefore + size];
  }
  for (const range of selection.releases) {
    if (size >= PART_SIZE) endPart();
    releases.push(range);
    size += range.commits.length;
  }
  endPart();
  return parts;
}
