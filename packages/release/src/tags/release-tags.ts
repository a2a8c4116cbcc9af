import { compareVersions, type DatedVersion } from "@trailnote/core";
import type { Scheme } from "../schemes/schemes.js";
import { withBetas } from "./lettered-betas.js";
import { withoutMoving } from "./moving-tags.js";
import { otherVersions } from "./other-versions.js";
import { PLAIN_PREFIXES, type Tag, type VersionTag } from "./tag-names.js";
import type { TagSource } from "./tag-source.js";

export interface ReleaseTag extends VersionTag {
  readonly isStable: boolean;
  /** The tag's position in the scheme's order. Equal versions have the same rank. */
  readonly rank: number;
}

export interface ReleaseTags {
  readonly prefixes: readonly string[];
  readonly scheme: Scheme;
  /** The release tags, lowest first, whether or not they are reachable. */
  readonly tags: readonly ReleaseTag[];
  /**
   * Tags that are intentionally skipped, and so need no warning, such as moving tags and second names for a release.
   */
  readonly skippedTags: readonly Tag[];
}

/**
 * Finds the releases among the tags with these prefixes, using the configured scheme or else the one that they follow.
 */
export async function releaseTags(source: TagSource, prefixes = PLAIN_PREFIXES): Promise<ReleaseTags> {
  const { chosen, semantic } = source.schemes;
  const first = chosen ?? semantic;
  const read: VersionTag[] = [];
  const unread: Omit<VersionTag, "version">[] = [];
  for (const prefix of prefixes) {
    for (const tag of source.startingWith(prefix)) {
      const version = first.read(tag.name.slice(prefix.length));
      if (version) read.push({ ...tag, prefix, version });
      else if (!chosen) unread.push({ ...tag, prefix });
    }
  }
  read.sort(inOrder(first.compare));
  const others = await withBetas(source, await otherVersions(source, unread, read, prefixes === PLAIN_PREFIXES), read);
  const all = others.length === 0 ? read : [...read, ...others].sort(inOrder(compareVersions));
  const fixedTags = await withoutMoving(source, all);
  const found = (scheme: Scheme, counted = fixedTags): ReleaseTags => {
    const tags = ranked(counted, scheme);
    const names = new Set(tags.map(({ name }) => name));
    return {
      prefixes,
      scheme,
      tags,
      skippedTags: (counted === read ? read : all).filter(({ name }) => !names.has(name)),
    };
  };
  if (chosen || fixedTags.length === read.length) return found(first);

  // If the recent releases are all semantic versions, they stay semantic even if they match the calendar.
  const recent = fixedTags.filter(({ version }) => version.prerelease.length === 0).slice(-RECENT);
  const mayBeDated = recent.some((tag) => others.includes(tag));
  const scheme = await source.schemes.detect(
    mayBeDated ? await dated(source, fixedTags) : fixedTags.map(({ version }) => version),
  );
  return scheme ? found(scheme) : found(first, read);
}

const inOrder =
  (compare: Scheme["compare"]) =>
  (a: VersionTag, b: VersionTag): number =>
    compare(a.version, b.version) || compareBuilds(a.version.build, b.version.build);

/** `b9` comes before `b10`. */
const compareBuilds = (a: string, b: string): number => (a === b ? 0 : a.localeCompare(b, "en", { numeric: true }));

function ranked(tags: readonly VersionTag[], { compare }: Scheme): ReleaseTag[] {
  const releases: ReleaseTag[] = [];
  for (const tag of tags) {
    const last = releases.at(-1);
    const isEqual = last !== undefined && compare(last.version, tag.version) === 0;
    // "v1.0.0" and "1.0.0" on one commit are one release, under the earlier prefix.
    if (isEqual && last.commit === tag.commit && last.version.build === tag.version.build) continue;
    releases.push({
      ...tag,
      isStable: tag.version.prerelease.length === 0,
      rank: isEqual ? last.rank : releases.length,
    });
  }
  return releases;
}

/** The number of latest tags that are taken to show a project's current convention. */
export const RECENT = 20;
const DATED_COUNT = 6;

/** Returns the tags' versions. The few highest stable ones include their dates. */
export async function dated({ history, timeOf }: TagSource, tags: readonly VersionTag[]): Promise<DatedVersion[]> {
  const days = new Map<VersionTag, string>();
  for (const tag of tags.filter(({ version }) => version.prerelease.length === 0).slice(-DATED_COUNT)) {
    const tagged = tag.id === tag.commit ? undefined : (await history.tag(tag.id)).tagger?.timestamp;
    const day = new Date((tagged || (await timeOf(tag))) * 1000);
    if (!Number.isNaN(day.getTime())) days.set(tag, day.toISOString().slice(0, 10));
  }
  return tags.map((tag) => ({ ...tag.version, date: days.get(tag) }));
}
