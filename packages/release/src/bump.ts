import type { Bump } from "@trailnote/core";

export { isBump } from "@trailnote/core/internal";

const HEIGHT: Readonly<Record<Bump, number>> = { none: 0, patch: 1, minor: 2, major: 3 };

/** Negative where `a` is the lower. */
export const compareBumps = (a: Bump, b: Bump): number => HEIGHT[a] - HEIGHT[b];

export const higherBump = (a: Bump, b: Bump): Bump => (compareBumps(a, b) < 0 ? b : a);
