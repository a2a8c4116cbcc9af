import type { Commit } from "@trailnote/core";
import type { Range } from "../history.js";

/**
 * Common ancestors whose own ancestors are all the rest. The merge bases are among them, and excluding these is the
 * same as excluding those.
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
