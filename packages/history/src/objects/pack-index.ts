// The .idx formats of gitformat-pack(5). Both start with 256 counts, of the ids whose first byte is at most each value.
//   version 1: counts, then (offset, id) pairs
//   version 2: magic, version, counts, ids, checksums, 31-bit offsets, 64-bit offsets
// The ids that share a first byte are read when first needed, so a few look-ups never pay for a large index.
import { commonDigits, hexByte, toHex } from "./hex.js";

export interface ByteSource {
  readonly size: number;
  /** Exactly these bytes, or an error. */
  read(position: number, length: number): Uint8Array;
}

/** The entries whose ids share a first byte. */
interface Bucket {
  readonly count: number;
  readonly ids: Uint8Array;
  readonly offsets: DataView;
}

const MAGIC = 0xff744f63;
const COUNTS_SIZE = 1024;
const IS_LARGE = 2 ** 31;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export class PackIndex {
  readonly count: number;
  private readonly isVersion1: boolean;
  /** `starts[byte]` entries come before those with that first byte. */
  private readonly starts = [0];
  private readonly buckets = new Array<Bucket | undefined>(256);
  /** The distance from one id to the next. */
  private readonly stride: number;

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
    this.stride = this.isVersion1 ? idSize + 4 : idSize;
    const tables = this.isVersion1 ? count * (idSize + 4) : 8 + count * (idSize + 8);
    const spare = source.size - (COUNTS_SIZE + tables + 2 * idSize);
    if (spare < 0 || spare > (this.isVersion1 ? 0 : 8 * count)) throw new Error("its size does not fit its counts");
  }

  /** Where the object starts in the pack, if it is there. */
  offsetOf(id: string): number | undefined {
    const bucket = this.bucket(id);
    const at = this.firstNotBefore(bucket, id);
    if (at === bucket.count || this.compare(bucket, at, id) !== 0) return undefined;
    if (this.isVersion1) return bucket.offsets.getUint32(at * this.stride);
    const offset = bucket.offsets.getUint32(at * 4);
    if (offset < IS_LARGE) return offset;
    const largeOffsets = 8 + COUNTS_SIZE + this.count * (this.idSize + 8);
    return Number(viewOf(this.source.read(largeOffsets + 8 * (offset - IS_LARGE), 8)).getBigUint64(0));
  }

  startingWith(prefix: string): string[] {
    const bucket = this.bucket(prefix);
    const ids: string[] = [];
    for (let at = this.firstNotBefore(bucket, prefix.padEnd(2 * this.idSize, "0")); at < bucket.count; at++) {
      const id = this.idAt(bucket, at);
      if (!id.startsWith(prefix)) break;
      ids.push(id);
    }
    return ids;
  }

  /** The most leading digits that `id` shares with another id here, counting only those in its bucket. */
  sharedDigits(id: string): number {
    const bucket = this.bucket(id);
    const at = this.firstNotBefore(bucket, id);
    const after = at < bucket.count && this.compare(bucket, at, id) === 0 ? at + 1 : at;
    const shared = (index: number): number =>
      index >= 0 && index < bucket.count ? commonDigits(id, this.idAt(bucket, index)) : 0;
    return Math.max(shared(at - 1), shared(after));
  }

  private bucket(id: string): Bucket {
    const byte = hexByte(id, 0);
    this.buckets[byte] ??= this.readBucket(this.starts[byte] as number, this.starts[byte + 1] as number);
    return this.buckets[byte];
  }

  private readBucket(start: number, end: number): Bucket {
    const { source, stride } = this;
    const count = end - start;
    if (this.isVersion1) {
      const pairs = source.read(COUNTS_SIZE + start * stride, count * stride);
      return { count, ids: pairs.subarray(4), offsets: viewOf(pairs) };
    }
    const ids = source.read(8 + COUNTS_SIZE + start * stride, count * stride);
    const offsets = source.read(8 + COUNTS_SIZE + this.count * (stride + 4) + start * 4, count * 4);
    return { count, ids, offsets: viewOf(offsets) };
  }

  private firstNotBefore(bucket: Bucket, id: string): number {
    let low = 0;
    for (let high = bucket.count; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.compare(bucket, middle, id) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private compare({ ids }: Bucket, at: number, id: string): number {
    for (let byte = 1; byte < this.idSize; byte++) {
      const difference = (ids[at * this.stride + byte] as number) - hexByte(id, byte);
      if (difference !== 0) return difference;
    }
    return 0;
  }

  private idAt({ ids }: Bucket, at: number): string {
    return toHex(ids, at * this.stride, this.idSize);
  }
}
