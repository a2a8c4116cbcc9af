import { checkSize } from "../damage.js";

/**
 * Builds an object from its base and a delta. A delta consists of two sizes, followed by instructions to copy or insert
 * bytes. See gitformat-pack(5).
 */
export function applyDelta(base: Uint8Array, delta: Uint8Array, allocate: (size: number) => Uint8Array): Uint8Array {
  let at = 0;
  const takeByte = (): number => {
    if (at >= delta.length) throw new Error("a delta is cut short");
    return delta[at++] as number;
  };
  const takeSize = (): number => {
    let size = 0;
    for (let scale = 1, byte = 0x80; byte & 0x80; scale *= 128) {
      byte = takeByte();
      size += (byte & 0x7f) * scale;
    }
    return size;
  };
  /** Reads a little-endian number. Only the bytes whose bit is set in `present` are stored. */
  const takeSparse = (present: number): number => {
    let value = 0;
    for (let bits = present, scale = 1; bits !== 0; bits >>= 1, scale *= 256) if (bits & 1) value += takeByte() * scale;
    return value;
  };

  if (takeSize() !== base.length) throw new Error("a delta does not fit its base");
  const size = takeSize();
  checkSize(size);
  const result = allocate(size);
  let filled = 0;
  while (at < delta.length) {
    const instruction = takeByte();
    const isCopy = instruction >= 0x80;
    const source = isCopy ? base : delta;
    const start = isCopy ? takeSparse(instruction & 15) : at;
    const length = isCopy ? takeSparse((instruction >> 4) & 7) || 0x10000 : instruction;
    if (length === 0 || start + length > source.length || filled + length > size) {
      throw new Error("a delta reaches out of bounds");
    }
    // Copy a short run byte by byte, which avoids allocating a view.
    if (length > 64) result.set(source.subarray(start, start + length), filled);
    else for (let index = 0; index < length; index++) result[filled + index] = source[start + index] as number;
    filled += length;
    if (!isCopy) at += length;
  }
  if (filled !== size) throw new Error("a delta is cut short");
  return result;
}
