// isomorphic-git loads and hashes a whole pack on first touch and cannot read one over 2 GiB. It takes 8.6 s and 1.1 GB
// to read 50 commits of git/git. This reader loads only the requested entries. The format is described in
// gitformat-pack(5).
import { checkSize } from "../damage.js";
import type { RawObject } from "../history.js";
import { toHex } from "../objects/hex.js";
import type { PackFile } from "../objects/open-files.js";
import type { PackIndex } from "../objects/pack-index.js";
import { applyDelta } from "./apply-delta.js";
import { DeltaBases } from "./delta-bases.js";
import { inflate, inflateInto } from "./inflate.js";
import { PackWindows, WINDOW_OVERLAP } from "./pack-windows.js";

/** Git writes delta chains of up to 50 objects by default, and never more than 4,095. */
const MAX_DELTA_DEPTH = 10_000;

const TYPES = [undefined, "commit", "tree", "blob", "tag"] as const;
const OFFSET_DELTA = 6;
const REF_DELTA = 7;
const PACK_HEADER_SIZE = 12;
const ID_SIZE = 20;
/** An entry's header holds a size of up to 10 bytes, followed by the id of a delta's base. */
const MAX_ENTRY_HEADER = 10 + ID_SIZE;

/** Objects smaller than this buffer are inflated into it, so that they need no allocation. */
const scratch = new Uint8Array(256 * 1024);
/** A pack does not record the length of the compressed data. It rarely exceeds the inflated size by more than this. */
const SLACK = 64;
const spare = new Uint8Array(scratch.length + SLACK);

/**
 * Caches that all packs share, so that memory use does not grow with the number of packs. A key is an offset in the
 * concatenation of all the packs.
 */
export class PackCaches {
  readonly windows = new PackWindows();
  readonly objects = new DeltaBases();
  private end = 0;

  /** Reserves a range of keys for a pack, and returns the first. */
  reserve(size: number): number {
    this.end += size;
    return this.end - size;
  }
}

interface Entry {
  readonly offset: number;
  /** The type of a whole object, or the offset of a delta's base. */
  readonly base: RawObject["type"] | number;
  readonly size: number;
  readonly dataOffset: number;
}

export class PackReader {
  private readonly firstKey: number;

  constructor(
    private readonly source: PackFile,
    private readonly index: PackIndex,
    private readonly caches: PackCaches,
  ) {
    const header = Buffer.from(source.read(0, PACK_HEADER_SIZE));
    const isKnown = header.toString("latin1", 0, 4) === "PACK" && [2, 3].includes(header.readUInt32BE(4));
    if (!isKnown) throw new Error("the file does not start as a pack does");
    this.firstKey = caches.reserve(source.size);
  }

  /**
   * Reads the object at an offset. Its bytes are valid only until the next read. Commits are not cached, because few of
   * them are the base of a delta.
   */
  read(start: number): RawObject {
    const { objects } = this.caches;
    let entry = this.entryAt(start);
    if (entry.base === "commit") return { type: "commit", bytes: this.inflated(entry) };
    const deltas: Entry[] = [];
    let object = objects.get(this.firstKey + start);
    while (!object) {
      const { base } = entry;
      if (typeof base === "string") {
        const bytes = this.inflated(entry);
        object = { type: base, bytes: objects.room(bytes.length) };
        object.bytes.set(bytes);
        objects.keep(this.firstKey + entry.offset, object);
      } else {
        if (deltas.push(entry) > MAX_DELTA_DEPTH) {
          throw new Error(`its deltas loop, or are over ${MAX_DELTA_DEPTH} deep`);
        }
        object = objects.get(this.firstKey + base);
        if (!object) entry = this.entryAt(base);
      }
    }
    for (let delta = deltas.pop(); delta; delta = deltas.pop()) {
      object = {
        type: object.type,
        bytes: applyDelta(object.bytes, this.inflated(delta), (size) => objects.room(size)),
      };
      objects.keep(this.firstKey + delta.offset, object);
    }
    return object;
  }

  private entryAt(offset: number): Entry {
    if (offset < PACK_HEADER_SIZE || offset >= this.source.size) throw new Error("it lies outside the file");
    const { windows } = this.caches;
    const { bytes } = windows;
    const start = windows.locate(this.source, this.firstKey, offset);
    let at = start;
    let byte = bytes[at++] as number;
    const kind = (byte >> 4) & 7;
    let size = byte & 15;
    for (let scale = 16; byte & 0x80 && at < start + 10; scale *= 128) {
      byte = bytes[at++] as number;
      size += (byte & 0x7f) * scale;
    }
    checkSize(size);

    let base: Entry["base"] | undefined = TYPES[kind];
    if (kind === OFFSET_DELTA) {
      let distance = -1;
      do {
        byte = bytes[at++] as number;
        distance = (distance + 1) * 128 + (byte & 0x7f);
      } while (byte & 0x80 && at < start + MAX_ENTRY_HEADER);
      base = offset - distance;
    } else if (kind === REF_DELTA) {
      // Only a pack that is being transferred may refer to objects outside itself.
      const id = toHex(bytes, at, ID_SIZE);
      at += ID_SIZE;
      base = this.index.offsetOf(id);
      if (base === undefined) throw new Error(`its delta base ${id} is not in the pack`);
    }
    if (base === undefined) throw new Error(`its type is ${kind}, which git does not use`);
    return { offset, base, size, dataOffset: offset + at - start };
  }

  private inflated({ dataOffset, size }: Entry): Uint8Array {
    const { source } = this;
    const left = source.size - dataOffset;
    if (left <= 0) throw new Error("the file is cut short");
    if (size < scratch.length) {
      const length = Math.min(left, size + SLACK);
      const { windows } = this.caches;
      const isDone =
        length <= WINDOW_OVERLAP
          ? inflateInto(windows.bytes, windows.locate(source, this.firstKey, dataOffset), length, scratch, size)
          : inflateInto(source.read(dataOffset, length, spare), 0, length, scratch, size);
      if (isDone) return new Uint8Array(scratch.buffer, 0, size);
    }
    for (let length = size + SLACK; ; length *= 2) {
      const bytes = inflate(source.read(dataOffset, Math.min(length, left)), size);
      if (bytes) return bytes;
      if (length >= left) throw new Error("the file is cut short");
      if (length > 2 * size + 2 ** 20) throw new Error("its compressed data does not end");
    }
  }
}
