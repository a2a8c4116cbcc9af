import { type Bump, parseVersion, TrailnoteError, type Version } from "@trailnote/core";
import { isBump } from "../bump.js";
import type { Scheme } from "../schemes/schemes.js";
import { compareToLine } from "../tags/current-branch.js";
import type { ReleaseTag } from "../tags/release-tags.js";

export interface VersionInputs {
  readonly scheme: Scheme;
  /** All the package's releases, lowest first. */
  readonly tags: readonly ReleaseTag[];
  readonly previous: ReleaseTag | null;
  /** The highest prerelease since `previous`. */
  readonly candidate: ReleaseTag | null;
  readonly manifestVersion: Version | null;
  /** The release that a development version in the manifest leads to. */
  readonly minimum: Version | null;
  /** On a maintenance branch, the numbers that its versions start with. */
  readonly line: readonly number[] | null;
  /** The highest bump that the commits ask for. */
  readonly bump: Bump;
  /** The highest bump that the written notes ask for. `bump` includes it. */
  readonly writtenBump?: Bump;
  /** The version that a commit's trailer forces. */
  readonly forced: { readonly version: Version; readonly commit: string } | null;
  /** The version that the written notes name, such as in the heading of the unreleased section. */
  readonly named?: Version | undefined;
  /** The manifest's version, where bumps count from it although it has no tag. */
  readonly untaggedBase?: Version | undefined;
  /** The value of `--as`: a bump level or a version. */
  readonly as: string | undefined;
  readonly majorBelowOne: boolean;
  readonly minorBelowOne: boolean;
}

export interface VersionChoice {
  /** Null if there is nothing to release. */
  readonly version: Version | null;
  readonly bump: Bump;
  readonly reason: string;
  /** The manifest's development version decided it. */
  readonly isMinimum?: boolean;
}

const ZERO = parseVersion("0.0.0") as Version;
const FIRST = parseVersion("0.1.0") as Version;

/** Parses a version as people type it, with or without a `v`. */
export const typedVersion = (scheme: Scheme, text: string): Version | null =>
  scheme.read(text.trim().replace(/^v/i, ""));

/** The release that a prerelease leads to. */
export const stablePart = (version: Version): Version => parseVersion(version.stable) ?? version;

export function checkRequest(scheme: Scheme, as: string | undefined, pre: string | undefined): void {
  const inScheme = `in the scheme ${scheme.name}`;
  if (as !== undefined && (as === "none" || !isBump(as)) && !typedVersion(scheme, as)) {
    const remedy = parseVersion(as.replace(/^v/, ""))
      ? `It is not a version ${inScheme}. Use --version-scheme to choose another scheme.`
      : "Give major, minor, patch or a version such as 2.0.0.";
    throw new TrailnoteError("bad-version", `--as ${as} is not a bump level or a version`, remedy);
  }
  if (pre !== undefined && !/^[\da-z-]+(?:\.[\da-z-]+)*$/i.test(pre)) {
    throw new TrailnoteError(
      "bad-version",
      `--pre ${pre} is not a valid prerelease id`,
      "Use letters, digits and hyphens, as in rc.",
    );
  }
}

export function nextVersion(inputs: VersionInputs): VersionChoice {
  const { scheme, previous, minimum, forced, named, as } = inputs;
  if (named && as === undefined && (inputs.bump !== "none" || forced || inputs.candidate)) {
    return { version: named, bump: bumpBetween(named, previous), reason: "the written notes name the version" };
  }
  const choice = requestedVersion(inputs);
  const isExact = as === undefined ? forced !== null : !isBump(as);
  if (isExact || !choice.version || !minimum || scheme.compare(minimum, choice.version) <= 0) return choice;
  const reason = `the manifest has a development version of ${minimum.text}`;
  return { version: minimum, bump: bumpBetween(minimum, previous), reason, isMinimum: true };
}

function requestedVersion(inputs: VersionInputs): VersionChoice {
  const { scheme, previous, candidate, forced, as } = inputs;
  if (isBump(as) && as !== "none") {
    const base = previous?.version ?? firstVersion(inputs);
    const version = raised(inputs, as, base) ?? raised(inputs, as, ZERO);
    return { version, bump: as, reason: `--as asks for a ${as} release after ${(base ?? ZERO).stable}` };
  }
  const exact = as === undefined ? forced?.version : typedVersion(scheme, as);
  if (exact) {
    if (previous && scheme.compare(exact, previous.version) <= 0) {
      throw new TrailnoteError(
        "bad-version",
        `${exact.text} is not above ${previous.name}`,
        "Give --as a higher version.",
      );
    }
    const reason = as ? "--as gives the version" : `${forced?.commit.slice(0, 7)} forces the version`;
    return { version: exact, bump: bumpBetween(exact, previous), reason };
  }

  const choice = askedByCommits(inputs);
  // The version never falls below the one that existing prereleases lead to, even if `--as` chose it or the commit that
  // caused it was reverted.
  const target = candidate && stablePart(candidate.version);
  const floor = choice.version ?? previous?.version;
  if (!target || (floor && scheme.compare(target, floor) <= 0)) return choice;
  return { version: target, bump: bumpBetween(target, previous), reason: `${candidate.name} leads up to it` };
}

function askedByCommits(inputs: VersionInputs): VersionChoice {
  const { previous, untaggedBase, bump } = inputs;
  const base = untaggedBase ?? previous?.version;
  const since = base ? ` since ${untaggedBase ? `the manifest's ${untaggedBase.text}` : previous?.name}` : "";
  if (bump === "none") return { version: null, bump, reason: `no commit${since} asks for a new version` };
  if (!base) {
    const [own, first] = [raised(inputs, bump, undefined), firstVersion(inputs)];
    const reason = first && !own ? "the first release takes the manifest's version" : "this is the first release";
    return { version: own ?? first ?? FIRST, bump, reason };
  }
  const step = base.numbers[0] === 0 ? stepBelowOne(bump, inputs) : bump;
  const setting = step === "patch" ? " because minorBelowOne is false" : "";
  const lowered = step === bump ? "" : `, which counts as ${step} below 1.0.0${setting}`;
  const origin = inputs.writtenBump === bump ? " (from the written notes)" : "";
  const reason = `the highest bump${since} is ${bump}${origin}${lowered}`;
  return { version: raised(inputs, step, base), bump, reason };
}

function stepBelowOne(
  bump: Exclude<Bump, "none">,
  { majorBelowOne, minorBelowOne }: VersionInputs,
): Exclude<Bump, "none"> {
  if (bump === "major") return majorBelowOne ? "major" : "minor";
  return bump === "minor" && minorBelowOne ? "minor" : "patch";
}

function firstVersion({ manifestVersion }: VersionInputs): Version | undefined {
  return manifestVersion?.numbers.some(Boolean) ? stablePart(manifestVersion) : undefined;
}

function raised(inputs: VersionInputs, bump: Exclude<Bump, "none">, base: Version | undefined): Version | null {
  const { scheme, tags, previous, line } = inputs;
  const earlier = tags.filter(({ isStable, rank }) => isStable && previous && rank <= previous.rank);
  const version = scheme.next(
    bump,
    base,
    earlier.map((tag) => tag.version),
    line !== null,
  );
  const leavesLine = line && version && base && compareToLine(base, line) === 0 && compareToLine(version, line) !== 0;
  if (leavesLine && bump === "patch") return patchOnLine(base, line);
  if (!version || !previous || scheme.compare(version, previous.version) > 0) return version;
  const message = `the scheme ${scheme.name} gives ${version.text}, which is not above ${previous.name}`;
  throw new TrailnoteError("bad-version", message, "Check the clock and versionScheme, or give --as a version.");
}

/** For schemes whose usual patch would start a new line: on the branch `255-stable`, 255.1 follows 255. */
function patchOnLine({ stable, numbers }: Version, line: readonly number[]): Version | null {
  const raise = (last: string): string => (numbers.length > line.length ? `${Number(last) + 1}` : `${last}.1`);
  return parseVersion(stable.replace(/\d+(?![\d.!]*\d)/, raise));
}

function bumpBetween({ numbers }: Version, previous: ReleaseTag | null): Bump {
  const differs = (at: number): boolean => (numbers[at] ?? 0) !== (previous?.version.numbers[at] ?? 0);
  return differs(0) ? "major" : differs(1) ? "minor" : "patch";
}
