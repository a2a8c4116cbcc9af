import type { RawObject } from "../history.js";

const CAPACITY = 32 * 2 ** 20;
/** The minimum space that an object takes in the buffer. This limits the number of cached objects. */
const MIN_ENTRY_SIZE = 256;

interface CacheEntry {
  readonly type: RawObject["type"];
  /** The position in the ring buffer. It keeps increasing when the buffer wraps around. */
  readonly start: number;
  readonly size: number;
}

/**
 * A cache of recently read objects, because the next objects are often deltas of them. All the objects share one ring
 * buffer. With a separate array for each object, in quick-lru, comparing the root trees of git/git takes 6.8 s of CPU
 * time instead of 3.6 s.
 */
export class DeltaBases {
  /**
   * The buffer starts small. Allocating it all at once triggers a full garbage collection, which takes a tenth of a
   * short run.
   */
  private ring = new ArrayBuffer(CAPACITY / 32);
  private readonly kept = new Map<number, CacheEntry>();
  private end = 0;
  private nextSweep = CAPACITY;

  /** The returned bytes stay valid through one call of `room`, but not longer. */
  get(key: number): RawObject | undefined {
    const kept = this.kept.get(key);
    // One call of `room` can skip an eighth of the buffer and use another eighth, so the oldest quarter is not safe to
    // return.
    if (!kept || this.end - kept.start > 0.75 * CAPACITY) return undefined;
    return { type: kept.type, bytes: new Uint8Array(this.ring, kept.start % CAPACITY, kept.size) };
  }

  /** Allocates space for an object. Fill it, and then call `keep`. */
  room(size: number): Uint8Array {
    if (size > CAPACITY / 8) return new Uint8Array(size);
    const left = CAPACITY - (this.end % CAPACITY);
    if (size > left) this.end += left;
    if (this.ring.byteLength < Math.min(this.end + size, CAPACITY)) {
      const whole = new Uint8Array(CAPACITY);
      whole.set(new Uint8Array(this.ring));
      this.ring = whole.buffer;
    }
    const bytes = new Uint8Array(this.ring, this.end % CAPACITY, size);
    this.end += Math.max(size, MIN_ENTRY_SIZE);
    return bytes;
  }

  /** Adds an object to the cache. Its bytes must be the ones that `room` returned most recently. */
  keep(key: number, { type, bytes }: RawObject): void {
    if (bytes.buffer !== this.ring) return;
    if (this.end > this.nextSweep) {
      for (const [old, { start }] of this.kept) if (this.end - start > CAPACITY) this.kept.delete(old);
      this.nextSweep = this.end + CAPACITY;
    }
    this.kept.set(key, { type, start: this.end - Math.max(bytes.length, MIN_ENTRY_SIZE), size: bytes.length });
  }
}
