/**
 * Keeps what was used lately, in two generations: when the newer is full, the older goes whole. That is close to
 * least-recently-used, with no bookkeeping on a hit.
 */
export class BoundedCache<Key, Value> {
  private newer = new Map<Key, Value>();
  private older = new Map<Key, Value>();
  private newerSize = 0;

  constructor(
    private readonly limit: number,
    private readonly sizeOf: (value: Value) => number,
  ) {}

  get(key: Key): Value | undefined {
    const fresh = this.newer.get(key);
    if (fresh !== undefined) return fresh;
    const aged = this.older.get(key);
    if (aged !== undefined) this.set(key, aged);
    return aged;
  }

  set(key: Key, value: Value): void {
    if (this.newerSize >= this.limit / 2) {
      this.older = this.newer;
      this.newer = new Map();
      this.newerSize = 0;
    }
    this.newer.set(key, value);
    this.newerSize += this.sizeOf(value);
  }
}
