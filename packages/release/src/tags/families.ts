import { compareVersions } from "@trailnote/core";
import { isSemantic } from "../schemes/semantic-scheme.js";
import { stemOf, type Tag, type VersionTag } from "./tag-names.js";
import type { TagSource } from "./tag-source.js";

/** Tags with one stem, lowest first. */
export type Family = readonly VersionTag[];

/** Half a year, in seconds. */
export const LONG = 183 * 86_400;

export const isPlain = ({ name }: Tag): boolean => isSemantic(name.replace(/^v/, ""));

export const byVersion = (a: VersionTag, b: VersionTag): number => compareVersions(a.version, b.version);

export function familiesOf(tags: readonly VersionTag[]): Map<string, Family> {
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

export const highestOf = (family: Family): VersionTag =>
  family.findLast(({ version }) => version.prerelease.length === 0) ?? (family.at(-1) as VersionTag);

/** The highest tag's prefix first. */
export const prefixesIn = (family: Family): string[] => [
  ...new Set([highestOf(family), ...family].map(({ prefix }) => prefix)),
];

/**
 * The family that the project uses now, given the releases with the prefix `v` or none. Null where those stand, as
 * semantic versions do until long after their last.
 */
export async function currentFamily(source: TagSource, plainTags: Family): Promise<Family | null> {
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
    if (plain && current === plain && (await surrounds(source, family, plain, isOwn(stem)))) {
      if (!(await source.packages()).has(stem)) return [...family, ...plain].sort(byVersion);
    }
    if (current) {
      const goesOn = compareVersions(highestOf(family).version, highestOf(current).version) > 0;
      const isHabit = isOwn(stem) || (goesOn && (current !== plain || family.length > 1));
      if (!isHabit || !(await replaces(source, family, current, current === plain ? LONG : 0))) continue;
    }
    if (stem === "" || isOwn(stem) || !(await isOfPackage(source, stem, families))) current = family;
  }
  return current === plainTags ? null : (current ?? null);
}

/**
 * Whether a few tags are releases of a family that were spelt otherwise by mistake: it goes on either side of their last,
 * in version and in time. Unless it has the repository's name, they must also fill its gaps.
 */
async function surrounds(source: TagSource, family: Family, few: Family, isOwn: boolean): Promise<boolean> {
  if (family.length < 2 * few.length) return false;
  const last = highestOf(few);
  const below = family.findLast((tag) => byVersion(tag, last) < 0);
  const above = family.find((tag) => byVersion(tag, last) > 0);
  const repeated = few.filter((one) => family.some((tag) => byVersion(tag, one) === 0));
  if (!below || !above || (!isOwn && repeated.length * 2 >= few.length)) return false;
  const time = await source.timeOf(last);
  return (await source.timeOf(below)) <= time && time <= (await source.timeOf(above));
}

/** Where packages have tags, a family that is spelt as only theirs are, or that ended long ago, was a former one's. */
async function isOfPackage(source: TagSource, stem: string, families: ReadonlyMap<string, Family>): Promise<boolean> {
  const packages = await source.packages();
  if (packages.has(stem)) return true;
  const last = highestOf(families.get(stem) as Family);
  const end = last.prefix.includes("@") ? 0 : (await source.timeOf(last)) + LONG;
  for (const [other, family] of families) {
    if (packages.has(other) && (await source.timeOf(highestOf(family))) > end) return true;
  }
  return false;
}

/** Whether a family began at about the time that an older one ended, or later, and went on for over `wait` seconds. */
export async function replaces(source: TagSource, family: Family, old: Family, wait: number): Promise<boolean> {
  const end = await source.timeOf(highestOf(old));
  // The two may overlap, as where one history was merged into the other.
  const start = family[Math.floor(family.length / 5)] as VersionTag;
  return (await source.timeOf(highestOf(family))) > end + wait && (await source.timeOf(start)) >= end;
}

/**
 * Whether a family holds earlier releases of a `line`: it leads up to the line, or up to the rest of it, in version and in
 * time. Its last release may have both names.
 */
export async function leadsUpTo(source: TagSource, family: Family, line: Family): Promise<boolean> {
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
export async function precedes(source: TagSource, old: Family, family: Family): Promise<boolean> {
  const [start] = family;
  return !start || old.length === 0 || (await source.timeOf(highestOf(old))) <= (await source.timeOf(start));
}
