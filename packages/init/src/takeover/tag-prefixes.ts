import { compareVersions, type Version } from "@trailnote/core";
import type { Discovery } from "../discovery.js";
import type { Repository } from "../repository.js";

/**
 * The prefixes of a package's tags, with the one in use now first. The spelling of the existing tags wins, so the
 * configured prefix counts only if some tag has it or if the package has no tags.
 */
export function packagePrefixes({ tags }: Repository, configured: string, others: readonly string[]): string[] {
  const highest = new Map<string, Version>();
  const candidates = new Set([configured, ...others]);
  for (const { prefix, version } of tags.filter((tag) => candidates.has(tag.prefix))) {
    const other = highest.get(prefix);
    if (!other || compareVersions(version, other) > 0) highest.set(prefix, version);
  }
  const inUse = [...highest].sort(
    ([a, x], [b, y]) => compareVersions(y, x) || Number(b === configured) - Number(a === configured),
  );
  return inUse.length > 0 ? inUse.map(([prefix]) => prefix) : [configured];
}

/** The same for a repository that is released as a whole. `option` names where the prefix was configured. */
export function repositoryPrefix({ survey, tags }: Repository, configured: string, option: string): Discovery[] {
  const [current] = survey.prefixes;
  const isUsed = tags.some(({ prefix }) => prefix === configured);
  if (current === configured || (current === undefined && configured === "v")) return [];
  if (current === undefined || (isUsed && !survey.prefixes.includes(configured))) {
    return [{ found: `Tags are spelled like ${configured}1.2.3 (${option}).`, config: { tagPrefix: configured } }];
  }
  const found = `The existing tags are spelled like ${current}1.2.3, which wins over ${configured}1.2.3 (${option}).`;
  return [{ found }];
}
