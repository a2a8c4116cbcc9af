import type { Version } from "@trailnote/core";
import { familiesOf, HALF_A_YEAR, highestOf } from "./families.js";
import type { ReleaseTag } from "./release-tags.js";
import type { TagSource } from "./tag-source.js";

/** A sign that the user forgot `--workspaces`. */
export interface MonorepoSign {
  readonly fact: string;
  /** Only the packages are released: the root has no tags, or has old tags and no version. */
  readonly isCertain: boolean;
}

/** Looks for packages that have tags or versions while the repository as a whole has none, or only old ones. */
export async function findMonorepoSign(
  source: TagSource,
  rootTags: readonly ReleaseTag[],
  manifestVersion: Version | null,
): Promise<MonorepoSign | null> {
  const hasVersion = manifestVersion?.numbers.some(Boolean) ?? false;
  const own = new Set(rootTags.map(({ name }) => name));
  const families = familiesOf(source.versionTags(source.tags.filter(({ name }) => !own.has(name))));
  const end = families.size > 0 && rootTags.length > 0 ? (await source.timeOf(highestOf(rootTags))) + HALF_A_YEAR : 0;
  for (const [stem, family] of families) {
    const spec = (await source.timeOf(highestOf(family))) > end && (await source.packages()).get(stem);
    if (spec) return { fact: `${spec.name} has tags of its own`, isCertain: rootTags.length === 0 || !hasVersion };
  }
  if (rootTags.length > 0 || hasVersion) return null;
  const spec = [...(await source.packages()).values()].find(({ version }) => /[1-9]/.test(version ?? ""));
  return spec ? { fact: `${spec.name} has a version of its own`, isCertain: false } : null;
}
