// This is a separate entry point, so that importing the rest of core does not load semver.
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import { semanticForm } from "./semantic-form.js";

const WORKSPACE = "workspace:";
/** The bound that a prerelease adds to a range, as in `^1.0.0 >=1.1.0-rc.1`. The stable release removes it again. */
const PRERELEASE_BOUND = /(?<=[\dxX*]) >=\d+\.\d+\.\d+-[\w.-]+(?= *(?:\|\||$))/g;

/**
 * Returns what a range in node-semver's syntax must become when a dependency goes from one of `previous` to `version`.
 * Returns null if the range can stay, or if it never referred to the workspace's copy. `workspace:^` and similar ranges
 * are returned unchanged, which asks for a release of the dependent.
 *
 * With `boundsPrereleases`, a prerelease only adds a bound to a range that admits its stable version, and the stable
 * release restores the range. It is optional because not every package manager accepts a bound after a caret.
 */
export function nextRange(
  range: string,
  version: string,
  previous: readonly string[],
  { boundsPrereleases = false } = {},
): string | null {
  const [next = version, ...olds] = [version, ...previous].map((text) =>
    (semanticForm(text) ?? text).replace(/\+.*/, ""),
  );
  const protocol = range.startsWith(WORKSPACE) ? WORKSPACE : "";
  const bare = range.slice(protocol.length).trim();
  if (protocol && /^[*^~]$/.test(bare)) {
    const [old] = olds;
    return old === undefined || admits(`${bare === "*" ? "" : bare}${old}`, next) ? null : range;
  }
  if (/^[*x]?$/.test(bare) || validRange(bare) === null) return null;
  // A range such as `^1.0.0-rc.1` that was kept through a stable release is the user's choice, and not a leftover.
  const isStableStep = olds.length > 0 && [next, ...olds].every((one) => !one.includes("-"));
  const original = bare.replace(PRERELEASE_BOUND, "");
  if (original === bare && isStableStep && olds.every((old) => satisfies(old, bare)) && satisfies(next, bare))
    return null;
  if (original === bare && (admits(bare, next) || !olds.some((old) => satisfies(old, bare)))) return null;
  const bounded = boundsPrereleases ? withPrereleaseBound(original, next) : undefined;
  const updated = admits(original, next) ? original : (bounded ?? raised(original, next));
  return updated === bare ? null : protocol + updated;
}

/**
 * Raises a range that admits `version` so that it starts there. Returns null if the range does not admit the version,
 * and the same range if it has no single lower bound or if the version is a prerelease.
 */
export function raiseRange(range: string, version: string): string | null {
  const next = (semanticForm(version) ?? version).replace(/\+.*/, "");
  const protocol = range.startsWith(WORKSPACE) ? WORKSPACE : "";
  const bare = range.slice(protocol.length).trim();
  if (/^[*x^~]?$/.test(bare)) return range;
  if (!satisfies(next, bare)) return null;
  const operator = /^(\^|~|>=)\s*v?[\d.]+$/.exec(bare)?.[1];
  return operator === undefined || next.includes("-") ? range : protocol + operator + next;
}

/** Lets a range admit a prerelease of a version that it admits, in a way that can be undone. */
function withPrereleaseBound(range: string, prerelease: string): string | undefined {
  const [stable = ""] = prerelease.split("-");
  const alternatives = range.split("||");
  const at = alternatives.findIndex((alternative) => admits(alternative.trim(), stable));
  const bounded = alternatives
    .map((one, index) => (index === at ? one.replace(/\s*$/, ` >=${prerelease}$&`) : one))
    .join("||");
  // A hyphen range takes no further bound.
  return at >= 0 && !range.includes(" - ") && satisfies(prerelease, bounded) ? bounded : undefined;
}

function raised(range: string, version: string): string {
  if (range.includes("||")) return `${range} || ^${version}`;
  const operator = /^(\^|~|>=|=|)\s*v?\d+\.\d+\.\d+\S*$|^(\^|~)/.exec(range);
  return `${operator?.[1] ?? operator?.[2] ?? "^"}${version}`;
}

/** A range that starts at a prerelease moves with the dependency, so that no stable release names a prerelease. */
function admits(range: string, version: string): boolean {
  const [, operator, stable, prerelease] = /^([\^~]?|>=)(\d+\.\d+\.\d+)(-\S+)$/.exec(range) ?? [];
  const moves = prerelease !== undefined && (operator !== ">=" || version.split("-")[0] === stable);
  return moves ? `${stable}${prerelease}` === version : satisfies(version, range);
}
