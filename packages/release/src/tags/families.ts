import { compareVersions } from "@trailnote/core";
import { isSemantic } from "../schemes/semantic-scheme.js";
import { stemOf, type Tag, type VersionTag } from "./tag-names.js";
import type { TagSource } from "./tag-source.js";

/** A family is the tags whose prefixes have the same stem, such as `kite-1.0` and `kite-v1.1`, sorted lowest first. */
export type TagFamily = readonly VersionTag[];

/** Half a year, in seconds. */
export const HALF_A_YEAR = 183 * 86_400;

export const isPlain = ({ name }: Tag): boolean => isSemantic(name.replace(/^v/, ""));

export const byVersion = (a: VersionTag, b: VersionTag): number => compareVersions(a.version, b.version);

export function familiesOf(tags: readonly VersionTag[]): Map<string, TagFamily> {
  const families = new Map<string, VersionTag[]>();
  for (const tag of tags) {
    const stem = stemOf(tag.prefix);
    families
      .set(stem, families.get(stem) ?? [])
      .get(stem)
      ?.push(tag);
  }
  for (const family of families.values()) family.sort(byVersion);
  return families;
}

export const highestOf = (family: TagFamily): VersionTag =>
  family.findLast(({ version }) => version.prerelease.length === 0) ?? (family.at(-1) as VersionTag);

/** Returns a family's prefixes, starting with that of its highest tag. */
export const prefixesIn = (family: TagFamily): string[] => [
  ...new Set([highestOf(family), ...family].map(({ prefix }) => prefix)),
];

/**
 * Finds the family that the project currently uses. `plainTags` are the releases with the prefix `v` or no prefix.
 * Returns null if those are still current. If they are semantic versions, another family replaces them only after it
 * has continued for half a year.
 */
export async function currentFamily(source: TagSource, plainTags: TagFamily): Promise<TagFamily | null> {
  const { tags, ownNames, schemes } = source;
  if (schemes.chosen?.name === schemes.semantic.name) return null;
  const readable = source
    .versionTags(tags.filter(({ name }) => !/^v?\d/.test(name)))
    .filter(({ name, prefix }) => !schemes.chosen || schemes.chosen.read(name.slice(prefix.length)));
  const families = familiesOf(readable);
  if (plainTags.length > 0) families.set("", plainTags);
  const plain = plainTags.some(isPlain) ? plainTags : undefined;
  const isOwn = (stem: string): boolean => ownNames.includes(stem);
  const ranked = [...families].sort(([a, x], [b, y]) => Number(isOwn(b)) - Number(isOwn(a)) || y.length - x.length);

  let current = plain;
  for (const [stem, family] of ranked) {
    if (plain && current === plain && (await containsStrays(source, family, plain, isOwn(stem)))) {
      if (!(await source.packages()).has(stem)) return [...family, ...plain].sort(byVersion);
    }
    if (current) {
      const continuesVersions = compareVersions(highestOf(family).version, highestOf(current).version) > 0;
      const isEstablished = isOwn(stem) || (continuesVersions && (current !== plain || family.length > 1));
      if (!isEstablished || !(await replaces(source, family, current, current === plain ? HALF_A_YEAR : 0))) continue;
    }
    if (stem === "" || isOwn(stem) || !(await isOfPackage(source, stem, families))) current = family;
  }
  return current === plainTags ? null : (current ?? null);
}

/**
 * Whether a few tags are releases of a family that were given another prefix by mistake. The family must have tags both
 * before and after the last of them, by version and by date. Unless the family has the repository's name, the few tags
 * must also fill gaps in its versions.
 */
async function containsStrays(
  source: TagSource,
  family: TagFamily,
  strays: TagFamily,
  isOwn: boolean,
): Promise<boolean> {
  if (family.length < 2 * strays.length) return false;
  const last = highestOf(strays);
  const below = family.findLast((tag) => byVersion(tag, last) < 0);
  const above = family.find((tag) => byVersion(tag, last) > 0);
  const repeated = strays.filter((one) => family.some((tag) => byVersion(tag, one) === 0));
  if (!below || !above || (!isOwn && repeated.length * 2 >= strays.length)) return false;
  const time = await source.timeOf(last);
  return (await source.timeOf(below)) <= time && time <= (await source.timeOf(above));
}

/**
 * Whether a family belongs to a package. If current packages have tags, a family is assumed to belong to a former
 * package if it has an `@` in its prefix, or if it ended more than half a year before theirs.
 */
async function isOfPackage(
  source: TagSource,
  stem: string,
  families: ReadonlyMap<string, TagFamily>,
): Promise<boolean> {
  const packages = await source.packages();
  if (packages.has(stem)) return true;
  const last = highestOf(families.get(stem) as TagFamily);
  const end = last.prefix.includes("@") ? 0 : (await source.timeOf(last)) + HALF_A_YEAR;
  for (const [other, family] of families) {
    if (packages.has(other) && (await source.timeOf(highestOf(family))) > end) return true;
  }
  return false;
}

/**
 * Whether a family replaced an older one: it began around or after the end of the old one, and continued for more than
 * `wait` seconds after that.
 */
export async function replaces(source: TagSource, family: TagFamily, old: TagFamily, wait: number): Promise<boolean> {
  const end = await source.timeOf(highestOf(old));
  // The two may overlap a little, for example if one history was merged into the other.
  const start = family[Math.floor(family.length / 5)] as VersionTag;
  return (await source.timeOf(highestOf(family))) > end + wait && (await source.timeOf(start)) >= end;
}

/**
 * Whether a family contains earlier releases of `line`. It must lead up to the line, or up to the rest of it, both by
 * version and by date. Its last release may be tagged under both names.
 */
export async function leadsUpTo(source: TagSource, family: TagFamily, line: TagFamily): Promise<boolean> {
  const [first] = family;
  if (!first) return false;
  const before = line.filter((tag) => byVersion(tag, first) < 0);
  const after = line.slice(before.length);
  const order = after[0] ? byVersion(highestOf(family), after[0]) : 1;
  // A former package's few tags may fit by chance.
  const isSure = family.length > Math.max(2, before.length) || (before.length === 0 && order < 0);
  return order <= 0 && isSure && (await precedes(source, before, family)) && precedes(source, family, after);
}

/** Whether one family ended before the other began. */
export async function precedes(source: TagSource, old: TagFamily, family: TagFamily): Promise<boolean> {
  const [start] = family;
  return !start || old.length === 0 || (await source.timeOf(highestOf(old))) <= (await source.timeOf(start));
}
