// Reads the two .idx formats of gitformat-pack(5). Both start with 256 counts: for each byte value, the number of ids
// whose first byte is at most that value.
//
// Version 1 has the counts, followed by (offset, id) pairs. Version 2 has a magic number, the version, the counts, the
// ids, checksums, 31-bit offsets and 64-bit offsets.
//
// The ids that share a first byte form a bucket, which is read when it is first needed. In a large index, the first few
// thousand lookups read even less: only the ids near the one that is wanted. The index of git/git is 24 MB, and a short
// range needs little of it.
import { fromHex, toHex } from "./hex.js";
import { placeOf, shortKeys } from "./short-keys.js";

export interface ByteSource {
  readonly size: number;
  /** Reads exactly these bytes, or throws. The result may be stored in `spare`. */
  read(position: number, length: number, spare?: Uint8Array): Uint8Array;
}

/** The entries whose ids share a first byte, or a consecutive range of those entries. */
interface Bucket {
  /** The number of its first entry. */
  readonly start: number;
  readonly count: number;
  readonly ids: Uint8Array;
}

const MAGIC = 0xff744f63;
const COUNTS_SIZE = 1024;
const IS_LARGE = 2 ** 31;
/**
 * After this many steps, the search switches from interpolation to bisection, because ids can be crafted to share a
 * prefix.
 */
const MAX_INTERPOLATION_STEPS = 10;
/** In an index with fewer ids than this, whole buckets are always read. */
const LARGE_INDEX = 2 ** 18;
const spareIds = new Uint8Array(256 * 1024);
/** Offsets are read and cached in pages of this many. */
const OFFSETS_IN_PAGE = 2048;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Returns the three bytes after an id's first byte, as a number. */
const keyAt = (ids: Uint8Array, start: number): number =>
  ((ids[start + 1] as number) << 16) | ((ids[start + 2] as number) << 8) | (ids[start + 3] as number);

export class PackIndex {
  readonly count: number;
  private readonly isVersion1: boolean;
  /** `starts[byte]` entries come before those with that first byte. */
  private readonly starts = [0];
  private readonly buckets = new Array<Bucket | undefined>(256);
  private readonly keys = new Array<Uint32Array | undefined>(256);
  private readonly offsetPages: (DataView | undefined)[];
  /** The distance from one id to the next. */
  private readonly stride: number;
  /** The id that is being looked for. */
  private readonly sought: Uint8Array;
  /** The number of lookups left before it becomes cheaper to read whole buckets. */
  private partialReadsLeft: number;
  /** The number of lookups left before it becomes cheaper to use short keys. */
  private lookupsUntilShortKeys: number;

  constructor(
    private readonly source: ByteSource,
    private readonly idSize: number,
  ) {
    const head = viewOf(source.read(0, 8 + COUNTS_SIZE));
    this.isVersion1 = head.getUint32(0) !== MAGIC;
    if (!this.isVersion1 && head.getUint32(4) !== 2) throw new Error(`it has version ${head.getUint32(4)}`);
    let count = 0;
    for (let byte = 0; byte < 256; byte++) {
      const next = head.getUint32((this.isVersion1 ? 0 : 8) + 4 * byte);
      if (next < count) throw new Error("its counts are out of order");
      count = next;
      this.starts.push(count);
    }
    this.count = count;
    this.offsetPages = new Array(Math.ceil(count / OFFSETS_IN_PAGE));
    this.partialReadsLeft = count < LARGE_INDEX ? 0 : 5 * Math.sqrt(count);
    this.lookupsUntilShortKeys = count < LARGE_INDEX ? 0 : count / 4096;
    this.sought = new Uint8Array(idSize);
    this.stride = this.isVersion1 ? idSize + 4 : idSize;
    const tables = this.isVersion1 ? count * (idSize + 4) : 8 + count * (idSize + 8);
    const spare = source.size - (COUNTS_SIZE + tables + 2 * idSize);
    if (spare < 0 || spare > (this.isVersion1 ? 0 : 8 * count)) throw new Error("its size does not fit its counts");
  }

  /** Returns the object's offset in the pack, or undefined if the pack does not have it. */
  offsetOf(id: string): number | undefined {
    const bucket = this.seek(id);
    const at = this.firstNotBefore(bucket);
    if (at === bucket.count || this.compare(bucket, at) !== 0) return undefined;
    return this.offsetAt(bucket.start + at);
  }

  /**
   * Uses less memory than `offsetOf`, but compares only the first five bytes, so it may return another object's offset.
   */
  likelyOffsetOf(id: string): number | undefined {
    if (this.lookupsUntilShortKeys-- > 0) return this.offsetOf(id);
    fromHex(id, this.sought);
    const byte = this.sought[0] as number;
    const start = this.starts[byte] as number;
    this.keys[byte] ??= shortKeys(this.readRun(start, this.starts[byte + 1] as number, spareIds).ids, this.stride);
    const at = placeOf(this.sought, this.keys[byte]);
    if (at === undefined) return this.offsetOf(id);
    return at < 0 ? undefined : this.offsetAt(start + at);
  }

  startingWith(prefix: string): string[] {
    const bucket = this.seek(prefix.padEnd(2 * this.idSize, "0"), prefix.length === 2 * this.idSize);
    const ids: string[] = [];
    for (let at = this.firstNotBefore(bucket); at < bucket.count; at++) {
      const id = this.idAt(bucket, at);
      if (!id.startsWith(prefix)) break;
      ids.push(id);
    }
    return ids;
  }

  /** Returns the largest number of leading digits that `id` shares with another id in the same bucket. */
  sharedDigits(id: string): number {
    const bucket = this.seek(id);
    const at = this.firstNotBefore(bucket);
    const after = at < bucket.count && this.compare(bucket, at) === 0 ? at + 1 : at;
    return Math.max(this.digitsShared(bucket, at - 1), this.digitsShared(bucket, after));
  }

  private offsetAt(entry: number): number {
    const { count, stride } = this;
    const table = this.isVersion1 ? COUNTS_SIZE : 8 + COUNTS_SIZE + count * (stride + 4);
    const step = this.isVersion1 ? stride : 4;
    const page = Math.floor(entry / OFFSETS_IN_PAGE);
    const first = page * OFFSETS_IN_PAGE;
    this.offsetPages[page] ??= viewOf(
      this.source.read(table + first * step, Math.min(OFFSETS_IN_PAGE, count - first) * step),
    );
    const offset = this.offsetPages[page].getUint32((entry - first) * step);
    if (offset < IS_LARGE || this.isVersion1) return offset;
    return Number(viewOf(this.source.read(table + 4 * count + 8 * (offset - IS_LARGE), 8)).getBigUint64(0));
  }

  private digitsShared({ ids, count }: Bucket, at: number): number {
    if (at < 0 || at >= count) return 0;
    for (let byte = 1; byte < this.idSize; byte++) {
      const different = (ids[at * this.stride + byte] as number) ^ (this.sought[byte] as number);
      if (different !== 0) return 2 * byte + (different < 16 ? 1 : 0);
    }
    return 2 * this.idSize;
  }

  /**
   * Sets the id to look for, and returns entries that include its position and both its neighbours. They are valid
   * until the next call.
   */
  private seek(id: string, mayReadNearby = true): Bucket {
    fromHex(id, this.sought);
    const byte = this.sought[0] as number;
    const known = this.buckets[byte];
    if (known) return known;
    const [start, end] = [this.starts[byte] as number, this.starts[byte + 1] as number];
    const near = mayReadNearby && this.partialReadsLeft-- > 0 ? this.readNearby(start, end) : undefined;
    if (near) return near;
    this.buckets[byte] = this.readRun(start, end);
    return this.buckets[byte];
  }

  /**
   * Reads only the entries near the id. An id is almost always within four standard deviations of the position that an
   * even distribution predicts.
   */
  private readNearby(start: number, end: number): Bucket | undefined {
    const guess = start + Math.floor((keyAt(this.sought, 0) / 2 ** 24) * (end - start));
    const reach = Math.ceil(2 * Math.sqrt(end - start));
    const [from, to] = [Math.max(start, guess - reach), Math.min(end, guess + reach)];
    const run = this.readRun(from, to, spareIds);
    const at = this.firstNotBefore(run);
    return (at > 0 || from === start) && (at + 1 < run.count || to === end) ? run : undefined;
  }

  private readRun(start: number, end: number, spare?: Uint8Array): Bucket {
    const table = COUNTS_SIZE + (this.isVersion1 ? 4 : 8);
    const count = end - start;
    return { start, count, ids: this.source.read(table + start * this.stride, count * this.stride, spare) };
  }

  /** Ids are evenly distributed, so an interpolation search needs fewer probes than a binary search. */
  private firstNotBefore(bucket: Bucket): number {
    const { ids, count } = bucket;
    const key = keyAt(this.sought, 0);
    const density = this.count / 2 ** 32;
    let low = 0;
    let guess = count > 0 ? ((key - keyAt(ids, 0)) * density) | 0 : 0;
    for (let high = count, probes = 0; low < high; probes++) {
      const at = probes < MAX_INTERPOLATION_STEPS ? Math.max(low, Math.min(guess, high - 1)) : (low + high) >>> 1;
      const found = keyAt(ids, at * this.stride);
      if ((found - key || this.compare(bucket, at)) < 0) low = at + 1;
      else high = at;
      guess = at + (((key - found) * density) | 0);
    }
    return low;
  }

  private compare({ ids }: Bucket, at: number): number {
    for (let byte = 1; byte < this.idSize; byte++) {
      const difference = (ids[at * this.stride + byte] as number) - (this.sought[byte] as number);
      if (difference !== 0) return difference;
    }
    return 0;
  }

  private idAt({ ids }: Bucket, at: number): string {
    return toHex(ids, at * this.stride, this.idSize);
  }
}
