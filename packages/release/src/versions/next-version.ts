import { type Bump, TrailnoteError } from "@trailnote/core";
import SemVer from "semver/classes/semver.js";
import { parseVersion, type ReleaseTag } from "../membership/release-tags.js";
import { isBump } from "./bump.js";

export interface VersionQuestion {
  readonly previous: ReleaseTag | null;
  readonly manifestVersion: string | undefined;
  /** The highest that the commits ask for. */
  readonly bump: Bump;
  /** From a commit's own trailer. */
  readonly forced: { readonly version: string; readonly commit: string } | null;
  /** From the user: a level or a version. */
  readonly as: string | undefined;
  readonly majorBelowOne: boolean;
}

export interface VersionAnswer {
  /** Null with nothing to release. */
  readonly version: string | null;
  readonly bump: Bump;
  readonly reason: string;
}

/** A version as people type it, with or without a `v`. */
export const typedVersion = (text: string): SemVer | null => parseVersion(text.trim().replace(/^v/i, ""));

const spell = ({ version, build }: SemVer): string => (build.length > 0 ? `${version}+${build.join(".")}` : version);

export const stablePart = ({ major, minor, patch }: SemVer): string => `${major}.${minor}.${patch}`;

export function checkRequest(as: string | undefined, pre: string | undefined): void {
  if (as !== undefined && (as === "none" || !isBump(as)) && !typedVersion(as)) {
    throw new TrailnoteError(
      "bad-version",
      `--as ${as} is no level or version`,
      "Give major, minor, patch or a version such as 2.0.0.",
    );
  }
  if (pre !== undefined && !parseVersion(`0.0.0-${pre}.1`)?.prerelease.includes(1)) {
    throw new TrailnoteError(
      "bad-version",
      `--pre ${pre} is no prerelease id`,
      "Use letters, digits and hyphens, as in rc.",
    );
  }
}

export function nextVersion({
  previous,
  manifestVersion,
  bump,
  forced,
  as,
  majorBelowOne,
}: VersionQuestion): VersionAnswer {
  const manifest = typedVersion(manifestVersion ?? "");
  const first = manifest && stablePart(manifest) !== "0.0.0" ? stablePart(manifest) : undefined;
  const base = previous ? stablePart(previous.semver) : (first ?? "0.0.0");
  const since = previous ? ` since ${previous.name}` : "";

  if (isBump(as) && as !== "none") {
    return {
      version: new SemVer(base).inc(as).version,
      bump: as,
      reason: `--as asks for a ${as} release after ${base}`,
    };
  }
  const exact = typedVersion(as ?? forced?.version ?? "");
  if (exact) {
    if (previous && exact.compare(previous.semver) <= 0) {
      throw new TrailnoteError(
        "bad-version",
        `${exact.version} is not above ${previous.name}`,
        "Give --as a higher version.",
      );
    }
    const from = previous?.semver ?? new SemVer("0.0.0");
    const step = exact.major !== from.major ? "major" : exact.minor !== from.minor ? "minor" : "patch";
    return {
      version: spell(exact),
      bump: step,
      reason: as ? "--as gives the version" : `${forced?.commit.slice(0, 7)} forces the version`,
    };
  }

  if (bump === "none") return { version: null, bump, reason: `no commit${since} asks for a new version` };
  if (!previous) {
    return {
      version: first ?? "0.1.0",
      bump,
      reason: first ? "the first release takes the manifest's version" : "this is the first release",
    };
  }
  const isHeld = bump === "major" && previous.semver.major === 0 && !majorBelowOne;
  const reason = `the highest bump${since} is ${bump}${isHeld ? ", which counts as minor below 1.0.0" : ""}`;
  return { version: new SemVer(base).inc(isHeld ? "minor" : bump).version, bump, reason };
}

/** The number of a tag such as `1.1.0-rc.3`, where it is a candidate for `version` with this id. */
export function candidateNumber({ semver }: ReleaseTag, version: string, id: string): number | undefined {
  const stem = `${version}-${id}.`;
  const rest = semver.version.startsWith(stem) ? semver.version.slice(stem.length) : "";
  return /^\d+$/.test(rest) ? Number(rest) : undefined;
}

/** Counts on from the tags on every branch, since none of them can be used again. */
export function nextCandidate(tags: readonly ReleaseTag[], version: string, id: string): string {
  return `${version}-${id}.${tags.reduce((last, tag) => Math.max(last, candidateNumber(tag, version, id) ?? 0), 0) + 1}`;
}
