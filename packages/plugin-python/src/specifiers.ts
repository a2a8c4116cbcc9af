import { clean, explain, satisfies, validRange } from "@renovatebot/pep440";

/**
 * Returns a version in the normal form that lock files use, so that `1.2.0-rc.1` becomes `1.2.0rc1`. Returns null if
 * Python has no equivalent.
 */
export function normalVersion(version: string): string | null {
  // Python reads 1.2.0-1 as a release after 1.2.0, but as a semantic version it is a prerelease.
  return /^[\d.]+-\d/.test(version) ? null : clean(version);
}

/** A workspace member is used at whatever version it has, even a prerelease. */
const admits = (specifiers: string, version: string): boolean => satisfies(version, specifiers, { prereleases: true });

const CLAUSE = /(===?|[~!<>]=|[<>])(\s*)([^\s,]+)/g;

/**
 * Returns the PEP 440 specifiers updated for a new version, in their existing style. Returns null if they already allow
 * the version or never referred to the workspace's copy. Returns the same text if no rewrite is safe, such as when `!=`
 * excludes the version.
 */
export function nextSpecifiers(specifiers: string, planned: string, previous: readonly string[]): string | null {
  // The manifest keeps its epoch, though the tags may lack it.
  const epoch = planned.includes("!") ? "" : epochOf(previous[0] ?? "");
  const version = normalVersion(epoch + planned)?.replace(/\+.*/, "");
  if (specifiers === "" || !version) return null;
  if (!validRange(specifiers)) return specifiers;
  const olds = previous.flatMap((old) => normalVersion(old) ?? []);
  if (olds.length > 0 && !olds.some((old) => admits(specifiers, old))) return null;
  const startsAtPrerelease = [...specifiers.matchAll(CLAUSE)].some(
    ([, operator = "", , bound = ""]) =>
      /^[>~]=/.test(operator) && bound !== version && olds.includes(bound) && isPrerelease(bound),
  );
  if (admits(specifiers, version) && !startsAtPrerelease) return null;

  const next = specifiers.replace(CLAUSE, (clause, operator: string, space: string, bound: string) => {
    const isLower = operator.startsWith(">") || operator === "~=";
    if (operator === "!=" || (!isLower && admits(clause, version))) return clause;
    return (operator === ">" ? ">=" : operator) + space + nextBound(operator, bound, version);
  });
  return validRange(next) && admits(next, version) ? next : specifiers;
}

/** Raises the lower bounds to a stable version. Returns null if the specifiers do not admit that version. */
export function raiseSpecifiers(specifiers: string, planned: string): string | null {
  const version = normalVersion(planned)?.replace(/\+.*/, "");
  if (specifiers === "" || !version || !validRange(specifiers)) return specifiers;
  if (!admits(specifiers, version)) return null;
  if (isPrerelease(version)) return specifiers;
  return specifiers.replace(CLAUSE, (clause, operator: string, space: string, bound: string) =>
    operator === ">=" || operator === "~=" ? operator + space + nextBound(operator, bound, version) : clause,
  );
}

const epochOf = (version: string): string => /^\d+!/.exec(version)?.[0] ?? "";
const isPrerelease = (version: string): boolean => explain(version)?.is_prerelease ?? false;
const numbersOf = (version: string): number[] => explain(version.replace(/\.\*$/, ""))?.release ?? [];

function nextBound(operator: string, bound: string, version: string): string {
  const [old, numbers] = [numbersOf(bound), numbersOf(version)];
  const asLong = old.map((_, at) => numbers[at] ?? 0);
  const epoch = epochOf(version);
  if (bound.endsWith(".*")) return `${epoch}${asLong.join(".")}.*`;
  // The number of components decides how much `~=` allows, so it must stay the same.
  if (operator === "~=")
    return epoch + asLong.join(".") + (isPrerelease(version) ? version.replace(/^[\d.!]*\d/, "") : "");
  if (operator !== "<") return version;
  // Keep the width of the range: `<2` allowed one major version, and `<1.3` one minor version.
  const step = Math.max(0, old.findLastIndex(Boolean));
  return epoch + asLong.map((number, at) => (at < step ? number : at === step ? number + 1 : 0)).join(".");
}
