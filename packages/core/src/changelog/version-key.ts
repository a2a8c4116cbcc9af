import type { Version } from "../versions/parse-version.js";

/** The same for versions that are equal, such as `2.0`, `2.0.0` and `2.0.0+b1`. */
export function keyOf({ epoch, numbers, revision, prerelease }: Version): string {
  const significant = numbers.slice(0, numbers.findLastIndex(Boolean) + 1);
  return [epoch, significant.join("."), revision, prerelease.join(".")].join(" ");
}
