// Reads one file of git's commit-graph, as described in gitformat-commit-graph(5). The file is a table of chunks. They
// include the sorted commit ids, a row with the parents and date of each commit, and optionally a Bloom filter of the
// paths that each commit changes.
import crypto from "node:crypto";
import { toHex } from "./hex.js";

const NO_PARENT = 0x70000000;
/**
 * In the second parent's field, this bit means that the value is an index into the chunk of extra parents. In that
 * chunk, it marks the last parent.
 */
const TOP_BIT = 2 ** 31;
const FILTER_HEADER = 12;

export class CommitGraphFile {
  readonly count: number;
  /** The number of files below this one in a chain. */
  readonly depth: number;
  private readonly chunks = new Map<string, Buffer>();
  private readonly fanOut: Buffer;
  private readonly ids: Buffer;
  private readonly rows: Buffer;

  /** Throws if the file is damaged or has a newer format version. */
  constructor(
    bytes: Buffer,
    private readonly idSize: number,
  ) {
    const hash = crypto.createHash(idSize === 20 ? "sha1" : "sha256").update(bytes.subarray(0, -idSize));
    if (bytes.toString("latin1", 0, 5) !== "CGPH\x01" || !hash.digest().equals(bytes.subarray(-idSize))) {
      throw new Error("it is not a valid commit-graph");
    }
    this.depth = bytes.readUInt8(7);
    for (let at = 8; at < 8 + 12 * bytes.readUInt8(6); at += 12) {
      const [start, end] = [at + 4, at + 16].map((place) => Number(bytes.readBigUInt64BE(place)));
      this.chunks.set(bytes.toString("latin1", at, at + 4), bytes.subarray(start, end));
    }
    [this.fanOut, this.ids, this.rows] = [this.chunk("OIDF"), this.chunk("OIDL"), this.chunk("CDAT")];
    this.count = this.fanOut.readUInt32BE(4 * 255);
    if (this.ids.length !== this.count * idSize || this.rows.length !== this.count * (idSize + 16)) {
      throw new Error("its chunks do not fit its count");
    }
  }

  /** Returns the commit's row, or -1 if it is not in this file. */
  rowOf(id: Uint8Array): number {
    const { ids, idSize, fanOut } = this;
    const first = id[0] as number;
    let low = first === 0 ? 0 : fanOut.readUInt32BE(4 * first - 4);
    for (let high = fanOut.readUInt32BE(4 * first); low < high; ) {
      const row = (low + high) >>> 1;
      let order = 0;
      for (let at = 1; at < idSize && order === 0; at++)
        order = (ids[row * idSize + at] as number) - (id[at] as number);
      if (order === 0) return row;
      if (order < 0) low = row + 1;
      else high = row;
    }
    return -1;
  }

  idAt(row: number): string {
    return toHex(this.ids, row * this.idSize, this.idSize);
  }

  /** The committer's time, which has 34 bits. */
  timeAt(row: number): number {
    const at = row * (this.idSize + 16) + this.idSize + 8;
    return (this.rows.readUInt32BE(at) % 4) * 2 ** 32 + this.rows.readUInt32BE(at + 4);
  }

  /** Returns the positions of the commit's parents. Positions are numbered across all the files of a chain. */
  parentsAt(row: number): number[] {
    const at = row * (this.idSize + 16) + this.idSize;
    const [first, second] = [this.rows.readUInt32BE(at), this.rows.readUInt32BE(at + 4)];
    if (second < TOP_BIT) return [first, second].filter((position) => position !== NO_PARENT);
    const parents = [first];
    for (let edge = second - TOP_BIT, value = 0; value < TOP_BIT; edge++) {
      value = this.chunk("EDGE").readUInt32BE(4 * edge);
      parents.push(value % TOP_BIT);
    }
    return parents;
  }

  /** Whether the commit may differ from its first parent at any of the paths, given by their `pathHashes`. */
  mayChange(row: number, paths: readonly (readonly [number, number])[]): boolean {
    const [ends, data] = [this.chunks.get("BIDX"), this.chunks.get("BDAT")];
    if (!ends || !data || data.readUInt32BE(0) > 2) return true;
    const start = row === 0 ? 0 : ends.readUInt32BE(4 * row - 4);
    const bits = 8 * (ends.readUInt32BE(4 * row) - start);
    // An empty filter means that git has not computed it.
    if (bits <= 0) return true;
    const probes = data.readUInt32BE(4);
    return paths.some(([hash, step]) => {
      for (let probe = 0; probe < probes; probe++) {
        const bit = ((hash + probe * step) >>> 0) % bits;
        if (((data[FILTER_HEADER + start + (bit >> 3)] ?? 255) & (1 << (bit & 7))) === 0) return false;
      }
      return true;
    });
  }

  private chunk(name: string): Buffer {
    const chunk = this.chunks.get(name);
    if (!chunk) throw new Error(`it has no ${name} chunk`);
    return chunk;
  }
}

/**
 * Returns the two hashes that a Bloom filter uses for a path. The path must be ASCII, because the two filter versions
 * hash other characters differently.
 */
export const pathHashes = (path: string): [number, number] => [murmur3(path, 0x293ae76f), murmur3(path, 0x7e646e2c)];

const rotated = (value: number, by: number): number => (value << by) | (value >>> (32 - by));

function murmur3(text: string, seed: number): number {
  let hash = seed;
  for (let at = 0; at < text.length; at += 4) {
    // Past the end of the text, `charCodeAt` returns NaN, which becomes 0 when shifted.
    const word = [0, 1, 2, 3].reduce((bits, byte) => bits | (text.charCodeAt(at + byte) << (8 * byte)), 0);
    hash ^= Math.imul(rotated(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
    if (at + 4 <= text.length) hash = Math.imul(rotated(hash, 13), 5) + 0xe6546b64;
  }
  hash ^= text.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}
