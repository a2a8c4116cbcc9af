import type { Commit } from "@trailnote/core";
import type { Range } from "../history.js";

/**
 * Returns a set of common ancestors of `a` and `b` from which all their other common ancestors are reachable. The set
 * includes the merge bases, and excluding it has the same effect as excluding the merge bases.
 */
export async function commonBoundary(
  walk: (range: Range) => Promise<Commit[]>,
  a: string,
  b: string,
): Promise<string[]> {
  const onlyA = await walk({ include: [a], exclude: [b] });
  const own = new Set(onlyA.map(({ id }) => id));
  return [...new Set([a, ...onlyA.flatMap(({ parents }) => parents)])].filter((id) => !own.has(id));
}
