import { type Commit, TrailnoteError } from "@trailnote/core";
import type { Planner } from "../planner.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import { CommitGraph } from "./commit-graph.js";
import { withMergedUp } from "./merged-up.js";
import type { Package } from "./packages.js";
import type { ReleaseRange } from "./partition.js";

// One release's commits, found without reading the whole history.

const commitsOf = (tags: readonly ReleaseTag[]): string[] => tags.map(({ commit }) => commit);

/** Everything at `tip` that no stable release contains. `previous` is the highest stable release. */
export async function sinceStable(planner: Planner, pkg: Package, tip: string): Promise<ReleaseRange> {
  const { history, options } = planner;
  const stable = pkg.tags.filter(({ isStable }) => isStable);
  if (options.releaseBranches) {
    const tags = await onCommits(planner, stable);
    const commits = await history.range({ include: [tip], exclude: commitsOf(tags) });
    return withMergedUp(planner, pkg, releaseRange(planner, null, tip, commits, tags.at(-1) ?? null));
  }

  const commits = await history.range({ include: [tip], stopAt: new Set(commitsOf(stable)) });
  const met = highestBelow(stable, commits, tip);
  // A higher version may lie deeper than the nearest one, or on another branch.
  const higher = await onCommits(planner, stable.slice(met ? stable.indexOf(met) + 1 : 0));
  const { reachable, apart } = await byReach(planner, higher, tip);
  const previous = reachable.at(-1) ?? met;
  const result = releaseRange(planner, null, tip, commits, previous);
  const highest = apart.at(-1);
  if (highest && (!previous || highest.rank > previous.rank)) warnUnreachable(planner, pkg, highest);
  return withMergedUp(planner, pkg, result);
}

/** The commits of one tagged release. A prerelease stands alone here, since nothing after it is read. */
export async function ofTag(planner: Planner, pkg: Package, tag: ReleaseTag): Promise<ReleaseRange> {
  const { history, options } = planner;
  const rivals = pkg.tags.filter((other) => other.isStable || !tag.isStable);
  const lower = rivals.slice(0, rivals.indexOf(tag));
  const twin = lower.findLast(({ commit }) => commit === tag.commit);
  if (twin) return { tag, tip: tag.commit, commits: [], previous: twin };

  const stopAt = new Set(commitsOf(rivals).filter((commit) => commit !== tag.commit));
  if (options.releaseBranches) {
    const earlier = await onCommits(planner, lower);
    const commits = await history.range({ include: [tag.commit], exclude: commitsOf(earlier), stopAt });
    // Nothing is left where a lower version was tagged after this one; then this one has first pick.
    if (commits.length > 0) return releaseRange(planner, tag, tag.commit, commits, earlier.at(-1) ?? null);
  }
  const commits = await history.range({ include: [tag.commit], stopAt });
  const previous = highestBelow(
    rivals.filter(({ commit }) => commit !== tag.commit),
    commits,
    tag.commit,
  );
  if (!options.releaseBranches) {
    const skipped = lower.filter((other) => beginsLine(other, previous));
    const highest = (await byReach(planner, await onCommits(planner, skipped), tag.commit)).apart.at(-1);
    if (highest) warnUnreachable(planner, pkg, highest);
  }
  return releaseRange(planner, tag, tag.commit, commits, previous);
}

/** A stable release above `previous` and no patch to it, so that later releases are expected to contain it. */
export function beginsLine(tag: ReleaseTag, previous: ReleaseTag | null): boolean {
  if (!tag.isStable || !previous) return tag.isStable;
  const line = previous.version.numbers.slice(0, 2);
  return tag.rank > previous.rank && line.some((number, at) => tag.version.numbers[at] !== number);
}

/** Orders the commits, once it is clear that a shallow clone has not cut them short. */
export function releaseRange(
  planner: Planner,
  tag: ReleaseTag | null,
  tip: string,
  commits: Commit[],
  previous: ReleaseTag | null,
): ReleaseRange {
  refuseShallow(planner, commits);
  return { tag, tip, commits: new CommitGraph(commits).commits, previous };
}

export function refuseShallow({ history, options }: Planner, commits: readonly Commit[]): void {
  if (options.allowShallow || history.shallow.size === 0) return;
  // A true root commit may be listed as shallow too.
  const cut = commits.find(({ id, header }) => history.shallow.has(id) && header.includes("\nparent "));
  if (!cut) return;
  throw new TrailnoteError(
    "shallow-clone",
    `this clone is shallow: its history ends at ${cut.id.slice(0, 7)}, before the commits that are needed do`,
    "Run git fetch --unshallow --tags, or pass --allow-shallow to use what is here.",
  );
}

export function warnUnreachable({ warn }: Planner, { limits }: Package, tag: ReleaseTag): void {
  // Counting a release of the default branch here would give older code a newer version.
  const advice = limits.lacking.includes(tag)
    ? `It is on ${limits.defaultBranch}.`
    : "If releases are tagged on their own branches, pass --release-branches.";
  warn(`${tag.name} is not in this history, so it does not count.${limits.line ? "" : ` ${advice}`}`);
}

/** Drops the tags of blobs and trees. */
export async function onCommits({ history }: Planner, tags: readonly ReleaseTag[]): Promise<ReleaseTag[]> {
  const kept: ReleaseTag[] = [];
  for (const tag of tags) if (await history.commitOrNull(tag.commit)) kept.push(tag);
  return kept;
}

/** The highest tag on the tip or just below the commits. */
export function highestBelow(tags: readonly ReleaseTag[], commits: readonly Commit[], tip: string): ReleaseTag | null {
  const edge = new Set([tip]);
  for (const { parents } of commits) for (const parent of parents) edge.add(parent);
  return tags.findLast(({ commit }) => edge.has(commit)) ?? null;
}

async function byReach(
  { history }: Planner,
  tags: readonly ReleaseTag[],
  tip: string,
): Promise<Record<"reachable" | "apart", ReleaseTag[]>> {
  const outside = tags.length === 0 ? [] : await history.range({ include: commitsOf(tags), exclude: [tip] });
  const ids = new Set(outside.map(({ id }) => id));
  return {
    reachable: tags.filter(({ commit }) => !ids.has(commit)),
    apart: tags.filter(({ commit }) => ids.has(commit)),
  };
}
