import { compareVersions, parseVersion, type Version } from "@trailnote/core";

/** A version in a file, without any suffix that stays, such as a build number or `-alpine`. */
export interface HeldVersion {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The version that a release sets, and those that the project had until now. */
export interface VersionStep {
  readonly version: string;
  readonly previous: readonly string[];
}

// Every repetition is bounded, so that a long run of digits takes no more time than a short one.
const NUMBERS = String.raw`\d{1,16}(?:\.\d{1,16}){0,3}`;
const WORD = String.raw`alpha|beta|preview|pre|milestone|snapshot|dev|post|rc|cr|next|canary|nightly|[abcm](?=[-.]?\d)`;
const KNOWN_WORDS = String.raw`(?:[-.]?(?:${WORD})(?:[-.]?\d{1,16})?){1,3}`;
const NUMBERED_WORD = String.raw`-[a-z]{1,40}\.\d{1,16}`;
const VERSION = new RegExp(String.raw`^${NUMBERS}(?:(?:${KNOWN_WORDS}|${NUMBERED_WORD}|[a-z])(?![a-z\d]))?`, "i");

/** `1.0.0+dev` marks work after 1.0.0, and the next release drops the marker. */
export const DEVELOPMENT_BUILD = /^\+dev(?:\.?\d+)?(?![\w.-])/i;

/** Reads the version at the beginning of `text`. `start` is the offset of `text` in its file. */
export function heldVersion(text: string, start: number, step?: VersionStep): HeldVersion | undefined {
  let held = VERSION.exec(text)?.[0];
  if (held === undefined) return undefined;
  const known = step ? [step.version, ...step.previous] : [];
  // The file may join the numbers as the tags do: 1.7-1 for 1.7.1.
  const joined = held + (/^-\d+/.exec(text.slice(held.length))?.[0] ?? "");
  const dotted = joined.replace(/-(?=\d+$)/, ".");
  if (joined !== held && known.includes(dotted)) return { start, end: start + joined.length, text: dotted };
  // .NET's fourth number counts builds.
  const [, three] = /^(\d+\.\d+\.\d+)\.\d+$/.exec(held) ?? [];
  if (three && step && known.every((one) => parseVersion(one)?.numbers.length !== 4)) held = three;
  for (const one of known) {
    if (one.length > held.length && text.startsWith(one) && !/^[a-z\d]/i.test(text.slice(one.length))) held = one;
  }
  held += DEVELOPMENT_BUILD.exec(text.slice(held.length))?.[0] ?? "";
  if (step?.version.includes("+")) held += /^\+[\w.-]+/.exec(text.slice(held.length))?.[0] ?? "";
  return { start, end: start + held.length, text: held };
}

/** Negative if `a` is the lower version, however each is spelled. NaN if either is not a version. */
export function compareTexts(a = "", b = ""): number {
  const [first, second] = [a, b].map((text): Version | null => parseVersion(text));
  return first && second ? compareVersions(first, second) : Number.NaN;
}

/**
 * Whether writing `planned` over `old` would lower a file's version. Prereleases count as the release that they lead
 * to, so `1.1.0-rc.1` may replace both `1.1.0-SNAPSHOT` and a `1.1.0` that was never released.
 */
export function isLowered(old: string, planned: string): boolean {
  return compareTexts(parseVersion(old)?.stable, parseVersion(planned)?.stable) > 0;
}

/**
 * Keeps the matches that hold the project's last version or, if there are none, a version on the way to the new one.
 */
export function ownVersions<Held extends HeldVersion>(
  all: readonly Held[],
  { version, previous }: VersionStep,
): Held[] {
  const isLast = ({ text }: Held): boolean => previous.some((one) => one === text || compareTexts(one, text) === 0);
  const leadsThere = ({ text }: Held): boolean => {
    const { stable = "", prerelease = [] } = parseVersion(text) ?? {};
    const isBetween = compareTexts(text, previous[0]) > 0 && compareTexts(text, version) < 0;
    return compareTexts(stable, parseVersion(version)?.stable) === 0 || (prerelease.length > 0 && isBetween);
  };
  return all.some(isLast) ? all.filter(isLast) : all.filter(leadsThere);
}
