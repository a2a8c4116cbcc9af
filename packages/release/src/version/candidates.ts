import { TrailnoteError, type Version } from "@trailnote/core";
import type { Scheme } from "../schemes/schemes.js";
import type { ReleaseTag } from "../tags/release-tags.js";

/**
 * If the tag is a prerelease of `version` with this id, returns its number, such as the 3 in `1.1.0-rc.3` or `1.1rc3`.
 */
export function candidateNumber(scheme: Scheme, tag: ReleaseTag, version: Version, id: string): number | undefined {
  const { numbers, prerelease } = tag.version;
  const digits = numbers[0] === version.numbers[0] && /(?<!\d)\d+$/.exec(`${prerelease.at(-1)}`)?.[0];
  const twin = digits && scheme.prerelease(version, id, Number(digits), tag.version);
  return twin && scheme.compare(twin, tag.version) === 0 ? Number(digits) : undefined;
}

/**
 * Returns the next prerelease. The numbering continues from the tags on every branch, because none of those names can
 * be reused.
 */
export function nextCandidate(scheme: Scheme, tags: readonly ReleaseTag[], version: Version, id: string): Version {
  const last = tags.reduce((most, tag) => Math.max(most, candidateNumber(scheme, tag, version, id) ?? 0), 0);
  const like =
    tags.findLast((tag) => candidateNumber(scheme, tag, version, id) === last) ??
    tags.findLast((tag) => !tag.isStable && scheme.compare(tag.version, version) < 0);
  const candidate = scheme.prerelease(version, id, last + 1, like?.version);
  if (candidate) return candidate;
  const message = `--pre ${id} is not a prerelease id in the scheme ${scheme.name}`;
  throw new TrailnoteError("bad-version", message, "Use alpha, beta or rc.");
}
