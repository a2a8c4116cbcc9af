import { TrailnoteError, type Version } from "@trailnote/core";
import type { Scheme } from "../schemes/schemes.js";
import type { ReleaseTag } from "../tags/release-tags.js";

/** The 3 of `1.1.0-rc.3` or `1.1rc3`, where the tag is a candidate for `version` with this id. */
export function candidateNumber(scheme: Scheme, tag: ReleaseTag, version: Version, id: string): number | undefined {
  const { numbers, prerelease } = tag.version;
  const digits = numbers[0] === version.numbers[0] && /(?<!\d)\d+$/.exec(`${prerelease.at(-1)}`)?.[0];
  const twin = digits && scheme.prerelease(version, id, Number(digits), tag.version);
  return twin && scheme.compare(twin, tag.version) === 0 ? Number(digits) : undefined;
}

/** Counts on from the tags on every branch, since none of them can be used again. */
export function nextCandidate(scheme: Scheme, tags: readonly ReleaseTag[], version: Version, id: string): Version {
  const last = tags.reduce((most, tag) => Math.max(most, candidateNumber(scheme, tag, version, id) ?? 0), 0);
  const like =
    tags.findLast((tag) => candidateNumber(scheme, tag, version, id) === last) ??
    tags.findLast((tag) => !tag.isStable && scheme.compare(tag.version, version) < 0);
  const candidate = scheme.prerelease(version, id, last + 1, like?.version);
  if (candidate) return candidate;
  const message = `--pre ${id} is no prerelease id in the scheme ${scheme.name}`;
  throw new TrailnoteError("bad-version", message, "Use alpha, beta or rc.");
}
