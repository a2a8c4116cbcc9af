import { compareVersions } from "@trailnote/core";
import { HALF_A_YEAR, highestOf, replaces } from "./families.js";
import { startsWithYear, type VersionTag, versionIn } from "./tag-names.js";
import type { TagSource } from "./tag-source.js";

/**
 * Returns the tags that `auto` counts as releases in addition to the `semantic` ones, which are sorted lowest first.
 * `isGuessed` means that the user did not configure the prefixes.
 */
export async function otherVersions(
  source: TagSource,
  tags: readonly Omit<VersionTag, "version">[],
  semantic: readonly VersionTag[],
  isGuessed: boolean,
): Promise<VersionTag[]> {
  const others = tags.flatMap((tag) => {
    const version = versionIn(tag.name.slice(tag.prefix.length));
    const isBuildNumber = isGuessed && tag.prefix === "" && version?.numbers.length === 1;
    return version && !isBuildNumber ? [{ ...tag, version }] : [];
  });
  if (semantic.length === 0 || others.length === 0) return others;

  others.sort((a, b) => compareVersions(a.version, b.version));
  const years = others.filter(({ version }) => startsWithYear(version));
  const hasMovedToYears = years.length > 1 && (await replaces(source, years, semantic, HALF_A_YEAR));
  const highest = highestOf(semantic).version;
  const prefixes = new Set(semantic.map(({ prefix }) => prefix));
  const released = new Set(semantic.filter(({ version }) => !version.prerelease.length).map(({ commit }) => commit));
  const above = others.filter(({ version }) => compareVersions(version, highest) > 0);
  const mistyped =
    above.length === 1 && above[0] && (await isOutlived(source, above[0], semantic)) ? above[0] : undefined;
  let major = highest.numbers[0] ?? 0;
  return others.filter(({ name, prefix, version, commit }) => {
    if (name === mistyped?.name) return false;
    const { numbers, prerelease } = version;
    // A second tag on a release's commit is not a second release.
    if (prerelease.length === 0 && released.has(commit)) return false;
    if (startsWithYear(version) && !startsWithYear(highest)) return hasMovedToYears;
    if (isGuessed && !prefixes.has(prefix)) return false;
    // `v3` may follow `v2.1.0`, but `v417` is a build number.
    const [first = 0] = numbers;
    if (numbers.length === 1 && (first > major + 1 || prerelease.length > 0)) return false;
    major = Math.max(major, first);
    return true;
  });
}

/**
 * Whether lower versions continued long after a lone higher tag, as happens if `1.20` was typed instead of `0.1.20`.
 */
async function isOutlived(source: TagSource, tag: VersionTag, semantic: readonly VersionTag[]): Promise<boolean> {
  const fifthLast = semantic.at(-5);
  return fifthLast !== undefined && (await source.timeOf(fifthLast)) > (await source.timeOf(tag)) + HALF_A_YEAR;
}
