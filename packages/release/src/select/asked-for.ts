import type { Package } from "../packages/packages.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import { TAG_FOLDER } from "../tags/tag-names.js";
import { CommitGraph } from "./commit-graph.js";
import { walkMergedUp } from "./merged-up.js";
import {
  beginsLine,
  byReach,
  commitsOf,
  graphOf,
  highestBelow,
  onCommits,
  warnUnreachable,
  wholeGraph,
} from "./reach.js";
import type { ReleaseRange } from "./release-range.js";
import type { Search } from "./selection.js";

/** If the revision is a range, or is a release of a package, returns that package's commits for it. */
export async function namedRanges(search: Search, packages: readonly Package[]): Promise<Map<Package, ReleaseRange>> {
  const { history, revision } = search;
  const { range: given, tip } = revision;
  const graph = given && graphOf(search, await history.range(given));
  const ranges = new Map<Package, ReleaseRange>();
  for (const pkg of packages) {
    const tag = tagAtTip(search, pkg);
    if (graph) {
      const previous = pkg.tags.findLast(({ commit }) => given.exclude?.includes(commit)) ?? null;
      ranges.set(pkg, wholeGraph(graph, pkg, { tag, tip, previous }));
    } else if (tag) {
      ranges.set(pkg, await walkMergedUp(history, await rangeOfTag(search, pkg, tag)));
    }
  }
  return ranges;
}

/**
 * Warns if the user named a tag that is not a release, so that they do not mistake another release's notes for that
 * tag's.
 */
export async function warnIfTagIsNoRelease(
  { history, revision, warn }: Search,
  shown?: ReleaseTag | null,
): Promise<void> {
  const { name, range } = revision;
  const isShown = shown && (name === shown.name || name.endsWith(shown.version.text));
  const isPlainName = !range && name !== "HEAD" && !/[~^:{]/.test(name);
  if (isShown || !isPlainName || (await history.find(TAG_FOLDER + name)) === null) return;
  warn(
    `${name} is not a release tag here, so these are the notes for ${shown?.name ?? "the unreleased work up to it"}`,
  );
}

/** Returns the tag that the user named, or else the highest stable tag on the commit, or else the highest tag on it. */
function tagAtTip({ revision }: Search, { tags }: Package): ReleaseTag | null {
  const here = tags.filter(({ commit }) => commit === revision.tip);
  const named = here.find(({ name }) => name === revision.name);
  return named ?? here.findLast(({ isStable }) => isStable) ?? here.at(-1) ?? null;
}

/**
 * Finds the commits of one tagged release without reading the whole history. A prerelease starts at the previous
 * prerelease.
 */
async function rangeOfTag(search: Search, pkg: Package, tag: ReleaseTag): Promise<ReleaseRange> {
  const { history, options } = search;
  const tip = tag.commit;
  const comparable = pkg.tags.filter((other) => other.isStable || !tag.isStable);
  const lower = comparable.slice(0, comparable.indexOf(tag));
  const lowerOnSameCommit = lower.findLast(({ commit }) => commit === tip);
  if (lowerOnSameCommit) return wholeGraph(new CommitGraph([]), pkg, { tag, tip, previous: lowerOnSameCommit });

  const elsewhere = comparable.filter(({ commit }) => commit !== tip);
  const stopAt = new Set(commitsOf(elsewhere));
  if (options.releaseBranches) {
    const earlier = await onCommits(search, lower);
    const commits = await history.range({ include: [tip], exclude: commitsOf(earlier), stopAt });
    // The range is empty if a lower version was tagged on a later commit. In that case, this release keeps its commits.
    if (commits.length > 0)
      return wholeGraph(graphOf(search, commits), pkg, { tag, tip, previous: earlier.at(-1) ?? null });
  }
  const commits = await history.range({ include: [tip], stopAt });
  const previous = highestBelow(elsewhere, commits, tip);
  if (!options.releaseBranches) {
    const skipped = lower.filter((other) => beginsLine(other, previous));
    const highest = (await byReach(search, skipped, tip)).unreachable.at(-1);
    if (highest) warnUnreachable(search, pkg, highest);
  }
  return wholeGraph(graphOf(search, commits), pkg, { tag, tip, previous });
}
