import type { Bump } from "@trailnote/core";

export { isBump } from "@trailnote/core/internal";

const RANK: Readonly<Record<Bump, number>> = { none: 0, patch: 1, minor: 2, major: 3 };

/** Returns a negative number if `a` is the lower bump. */
export const compareBumps = (a: Bump, b: Bump): number => RANK[a] - RANK[b];

export const higherBump = (a: Bump, b: Bump): Bump => (compareBumps(a, b) < 0 ? b : a);
