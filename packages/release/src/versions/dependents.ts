import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import type { Unit } from "../membership/units.js";

/** Users of a package never install these, so a new range there is no reason to release it. */
export const isDevelopmentOnly = (field: string): boolean => field === "devDependencies";

/** The selected units with every releasable unit that depends on them, or that shares their version. */
export function withDependents(units: readonly Unit[], isFixed: boolean): Unit[] {
  const involved = new Set(units.filter(({ isSelected, isReleasable }) => isSelected || (isFixed && isReleasable)));
  // The loop also visits the units that it adds; a cycle adds nothing new.
  for (const { spec } of involved) {
    for (const unit of units) {
      const depends = unit.spec?.dependencies?.some(
        ({ name, field }) => name === spec?.name && !isDevelopmentOnly(field),
      );
      if (depends && unit.isReleasable) involved.add(unit);
    }
  }
  return units.filter((unit) => involved.has(unit));
}

const WORKSPACE = "workspace:";

/**
 * What a range must become for a dependency to go from one of `olds` to `next`. Null where it admits `next`
 * already, or never meant the workspace's copy. `workspace:^` and its like come back unchanged.
 */
export function rangeFor(range: string, olds: readonly string[], next: string): string | null {
  const protocol = range.startsWith(WORKSPACE) ? WORKSPACE : "";
  const bare = range.slice(protocol.length).trim();
  if (protocol && /^[*^~]$/.test(bare)) {
    const [old] = olds;
    return old === undefined || admits(`${bare === "*" ? "" : bare}${old}`, next) ? null : range;
  }
  if (/^[*x]?$/.test(bare) || validRange(bare) === null) return null;
  if (admits(bare, next) || !olds.some((old) => satisfies(old, bare))) return null;
  const operator = /^(\^|~|>=|=|)\s*v?\d+\.\d+\.\d+\S*$|^(\^|~)/.exec(bare);
  if (bare.includes("||")) return `${protocol}${bare} || ^${next}`;
  return `${protocol}${operator?.[1] ?? operator?.[2] ?? "^"}${next}`;
}

/** A range that starts at a prerelease moves on with the dependency, so that no stable release is left naming one. */
function admits(range: string, version: string): boolean {
  const start = /^[\^~]?(\d+\.\d+\.\d+-\S+)$/.exec(range)?.[1];
  return start === undefined ? satisfies(version, range) : start === version;
}
