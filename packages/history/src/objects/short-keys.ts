/** Returns the four bytes after an id's first byte, as a number. */
const keyAt = (ids: Uint8Array, start: number): number =>
  (((ids[start + 1] as number) << 24) |
    ((ids[start + 2] as number) << 16) |
    ((ids[start + 3] as number) << 8) |
    (ids[start + 4] as number)) >>>
  0;

/**
 * Reduces each id in a bucket to a four-byte key. Keeping whole buckets is just as fast, but uses 22 MB more for the
 * changelog of git/git.
 */
export function shortKeys(ids: Uint8Array, stride: number): Uint32Array {
  const keys = new Uint32Array(ids.length / stride);
  for (let at = 0; at < keys.length; at++) keys[at] = keyAt(ids, at * stride);
  return keys;
}

/** Ids can be crafted to share a prefix, so the search gives up after this many steps. */
const MAX_STEPS = 32;

/**
 * Returns the position of an id with the same key as this one, -1 if there is none, or undefined if the search gave up.
 */
export function placeOf(id: Uint8Array, keys: Uint32Array): number | undefined {
  const key = keyAt(id, 0);
  const density = keys.length / 2 ** 32;
  let guess = (key * density) | 0;
  for (let low = 0, high = keys.length, steps = 0; low < high; steps++) {
    if (steps === MAX_STEPS) return undefined;
    const at = Math.max(low, Math.min(guess, high - 1));
    const found = keys[at] as number;
    if (found === key) return at;
    if (found < key) low = at + 1;
    else high = at;
    guess = at + (((key - found) * density) | 0);
  }
  return -1;
}
