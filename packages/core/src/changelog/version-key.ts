import type { Version } from "../versions/parse-version.js";

/** Returns a key that is the same for equal versions, such as `2.0`, `2.0.0` and `2.0.0+b1`. */
export function keyOf({ epoch, numbers, revision, prerelease }: Version): string {
  const significant = numbers.slice(0, numbers.findLastIndex(Boolean) + 1);
  return [epoch, significant.join("."), revision, prerelease.join(".")].join(" ");
}
