import type { Version } from "./parse-version.js";

/** Returns a negative number if `a` is lower than `b`. `1.2` equals `1.2.0`, and build metadata is ignored. */
export function compareVersions(a: Version, b: Version): number {
  if (a.epoch !== b.epoch) return a.epoch - b.epoch;
  for (let at = 0; at < a.numbers.length || at < b.numbers.length; at++) {
    const difference = (a.numbers[at] ?? 0) - (b.numbers[at] ?? 0);
    if (difference !== 0) return difference;
  }
  return a.revision - b.revision || comparePrereleases(a.prerelease, b.prerelease);
}

function comparePrereleases(a: Version["prerelease"], b: Version["prerelease"]): number {
  if (a.length === 0 || b.length === 0) return b.length - a.length;
  for (const [at, one] of a.entries()) {
    const other = b[at];
    if (other === undefined) return 1;
    if (typeof one !== typeof other) return typeof one === "number" ? -1 : 1;
    if (one !== other) return one < other ? -1 : 1;
  }
  return a.length - b.length;
}
