import satisfies from "semver/functions/satisfies.js";

const PARTIAL = String.raw`(?:\d+|[*xX])(?:\.(?:\d+|[*xX])){0,2}(?:-[\w.-]+)?`;
const COMPARATOR = new RegExp(String.raw`^([=^~]|[<>]=?|) *(${PARTIAL})(?:\+[\w.-]+)?$`);

function comparators(requirement: string): (RegExpExecArray | null)[] {
  return requirement.split(",").map((part) => COMPARATOR.exec(part.trim()));
}

export const isRequirement = (text: string): boolean => comparators(text).every(Boolean);

/**
 * Cargo separates comparators with commas, and treats a bare version as a caret range. The rest of its syntax has the
 * same meaning as in npm.
 */
export function admits(requirement: string, version: string): boolean {
  const range = comparators(requirement).map((match) => {
    const [, operator, partial = ""] = match ?? [];
    return `${operator || (/^[\d.]*[*xX]/.test(partial) ? "" : "^")}${partial}`;
  });
  return isRequirement(requirement) && satisfies(version, range.join(" "));
}

/**
 * Returns the operator and the version of a requirement that consists of one comparator with an inclusive lower bound.
 */
export function startOf(requirement: string): { operator: string; version: string } | undefined {
  const [, operator = "", version] = /^([=^~] *|>= *)?(\d[\w.+-]*)$/.exec(requirement) ?? [];
  return version === undefined ? undefined : { operator, version };
}

/**
 * Returns the same kind of requirement, starting at `version`. Build metadata is removed, because Cargo warns about it.
 */
export function startingAt(requirement: string, version: string): string {
  return (startOf(requirement)?.operator ?? "") + version.replace(/\+.*/, "");
}

/** The bound that a prerelease adds to a requirement, as in `1.0, >=1.1.0-rc.1`. The stable release removes it again. */
const PRERELEASE_BOUND = /, >=\d+\.\d+\.\d+-[\w.-]+$/;

/**
 * Returns null if the requirement can stay. A requirement that starts at a prerelease moves with each new version, so
 * that no stable release names a prerelease.
 */
export function nextRequirement(requirement: string, version: string): string | null {
  const original = requirement.replace(PRERELEASE_BOUND, "");
  const startsAtPrerelease = /^[\d.]+-/.test(startOf(original)?.version ?? "");
  const kept = admits(original, version) ? original : withPrereleaseBound(original, version);
  const next = (startsAtPrerelease ? undefined : kept) ?? startingAt(original, version);
  return next === requirement ? null : next;
}

/** Lets a requirement admit a prerelease of a version that it admits, in a way that can be undone. */
function withPrereleaseBound(requirement: string, version: string): string | undefined {
  const [prerelease = ""] = version.split("+");
  // Unlike npm, Cargo matches a prerelease against a short version only after a caret or `<`.
  const padded = requirement.replace(/(>= *\d+)(?=,|$)/g, "$1.0").replace(/((?:>=|~) *\d+\.\d+)(?=,|$)/g, "$1.0");
  const canMatch = padded.split(",").every((part) => /^(?:[\^<]? *[\d.]+|\D*\d+\.\d+\.\d+)$/.test(part.trim()));
  const bounded = `${padded}, >=${prerelease}`;
  return canMatch && admits(requirement, prerelease.replace(/-.*/, "")) && admits(bounded, version)
    ? bounded
    : undefined;
}

/** Raises a requirement of one comparator so that it starts at a stable `version`. Any other requirement stays. */
export function raiseRequirement(requirement: string, version: string): string {
  return startOf(requirement) && !/^[\d.]+-/.test(version) ? startingAt(requirement, version) : requirement;
}
