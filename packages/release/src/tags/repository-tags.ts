import type { PlanOptions } from "../options.js";
import { currentFamily, familiesOf, isPlain, prefixesIn } from "./families.js";
import { type ReleaseTags, releaseTags } from "./release-tags.js";
import { prefixSetting, stemOf, tagNamedBy } from "./tag-names.js";
import type { TagSource } from "./tag-source.js";

/**
 * Finds the releases of the repository as a whole. If the user named a tag from another family, that family is used
 * instead of the repository's own.
 */
export async function repositoryTags(source: TagSource, options: PlanOptions): Promise<ReleaseTags> {
  const { tagPrefix, revision, tell } = options;
  const first = await releaseTags(source, tagPrefix === undefined ? undefined : [tagPrefix].flat());
  const family = tagPrefix === undefined ? await currentFamily(source, first.tags) : null;
  const own = family ? await releaseTags(source, prefixesIn(family)) : first;

  const name = tagNamedBy(revision);
  const [named] = source.versionTags(source.tags.filter((tag) => tag.name === name));
  if (named && !own.prefixes.some((prefix) => stemOf(prefix) === stemOf(named.prefix))) {
    const others = familiesOf(source.versionTags(source.tags)).get(stemOf(named.prefix)) ?? [named];
    tell?.(
      `${name} does not have the repository's usual tag prefix, so it is compared with the tags that have the prefix "${named.prefix}".`,
    );
    const skippedTags = source.tags.filter((tag) => !others.some((other) => other.name === tag.name));
    return { ...(await releaseTags(source, prefixesIn(others))), skippedTags };
  }

  const highest = own.tags.findLast(({ isStable }) => isStable) ?? own.tags.at(-1);
  const isGuess = family || (tagPrefix === undefined && !source.schemes.chosen && !own.tags.some(isPlain));
  if (highest && isGuess) {
    tell?.(
      `Treating tags such as ${highest.name} as releases. To confirm this, set tagPrefix to ${prefixSetting(own.tags)}.`,
    );
  }
  return own;
}
