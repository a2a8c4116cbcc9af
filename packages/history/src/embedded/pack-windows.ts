import type { PackFile } from "../objects/open-files.js";

const WINDOW_SIZE = 16 * 1024;
/** Windows overlap, so that this many bytes from any offset lie within one. */
export const WINDOW_OVERLAP = 4 * 1024;
const SLOT_SIZE = WINDOW_SIZE + WINDOW_OVERLAP;
const SLOTS = 128;

/** A cache of the most recently read parts of packs. It reuses one buffer, so that a long walk creates no garbage. */
export class PackWindows {
  readonly bytes = new Uint8Array(SLOTS * SLOT_SIZE);
  private readonly slots = new Map<number, number>();
  private readonly keys: number[] = [];
  private nextSlot = 0;

  /**
   * Returns the position in `bytes` of the pack's byte at `offset`. The position is valid until the next call. Any
   * bytes past the end of the file are left over from other reads. `firstKey` distinguishes this pack from the others.
   */
  locate(file: PackFile, firstKey: number, offset: number): number {
    const number = Math.floor(offset / WINDOW_SIZE);
    const start = number * WINDOW_SIZE;
    const slot = this.slots.get(firstKey + start) ?? this.load(file, firstKey + start, start);
    return slot * SLOT_SIZE + (offset - start);
  }

  private load(file: PackFile, key: number, start: number): number {
    const slot = this.nextSlot;
    this.slots.delete(this.keys[slot] ?? -1);
    file.readInto(this.bytes, slot * SLOT_SIZE, start, Math.min(SLOT_SIZE, file.size - start));
    this.slots.set(key, slot);
    this.keys[slot] = key;
    this.nextSlot = (slot + 1) % SLOTS;
    return slot;
  }
}
