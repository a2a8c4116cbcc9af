import { decodeLossless, encodeLossless } from "@trailnote/core";
import { damagedObject } from "../damage.js";
import { toHex } from "./hex.js";

const SLASH = 0x2f;

/**
 * Steps through a tree's entries, which have the form `<octal mode> <name>\0<binary id>`, and creates strings only on
 * demand. Neighbouring commits differ in one or two entries, so comparing their trees mostly means comparing bytes.
 */
export class TreeCursor {
  /** Where the current entry starts and ends. */
  private start = 0;
  private end = 0;
  private nameStart = 0;
  private nameEnd = 0;
  private readonly view: DataView;

  constructor(
    private readonly treeId: string,
    private readonly bytes: Uint8Array,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.next();
  }

  get isDone(): boolean {
    return this.start >= this.bytes.length;
  }

  /** Old trees pad the mode with a zero. */
  get isFolder(): boolean {
    return (
      this.bytes[this.nameStart - 6] === 0x34 && (this.nameStart - this.start === 6 || this.bytes[this.start] === 0x30)
    );
  }

  get isSubmodule(): boolean {
    return this.bytes[this.start] === 0x31 && this.bytes[this.start + 1] === 0x36;
  }

  get kind(): "file" | "folder" | "submodule" {
    return this.isFolder ? "folder" : this.isSubmodule ? "submodule" : "file";
  }

  get name(): string {
    return decodeLossless(this.bytes.subarray(this.nameStart, this.nameEnd));
  }

  get id(): string {
    return toHex(this.bytes, this.nameEnd + 1, this.treeId.length / 2);
  }

  /** The whole entry as it is stored. */
  get entry(): Uint8Array {
    return this.bytes.subarray(this.start, this.end);
  }

  next(): void {
    const { bytes } = this;
    let at = this.end;
    this.start = at;
    if (at >= bytes.length) return;
    while (((bytes[at] as number) & 0xf8) === 0x30) at++;
    const hasMode = at > this.start && bytes[at] === 0x20;
    this.nameStart = ++at;
    while (at < bytes.length && bytes[at] !== 0) at++;
    this.nameEnd = at;
    this.end = at + 1 + this.treeId.length / 2;
    if (!hasMode || this.end > bytes.length) throw damagedObject(this.treeId, "a tree entry is malformed");
  }

  /** Advances to the entry with this name, if there is one. */
  seek(name: string): this | undefined {
    const sought = encodeLossless(name);
    while (!this.isDone && !(this.nameEnd - this.nameStart === sought.length && this.startsWith(sought))) this.next();
    return this.isDone ? undefined : this;
  }

  /** Returns a copy of the tree with only the entries whose names have one of these prefixes. */
  narrowed(starts: readonly Uint8Array[], allocate: (size: number) => Uint8Array): Uint8Array {
    const last = Math.max(...starts.map((start) => start[0] as number));
    const kept: number[] = [];
    for (const { bytes } = this; !this.isDone && (bytes[this.nameStart] as number) <= last; this.next()) {
      let isKept = false;
      for (let at = 0; at < starts.length && !isKept; at++) isKept = this.startsWith(starts[at] as Uint8Array);
      if (!isKept) continue;
      for (let at = this.start; at < this.end; at++) kept.push(bytes[at] as number);
    }
    const bytes = allocate(kept.length);
    bytes.set(kept);
    return bytes;
  }

  /**
   * Advances both cursors past their common entries, and compares the next two in git's order. Returns a negative
   * number if this cursor's entry comes first, 0 if both have the same name, a positive number otherwise, and null if
   * both cursors are done.
   */
  nextDifference(other: TreeCursor): number | null {
    const [mine, theirs] = [this.bytes.length - this.start, other.bytes.length - other.start];
    const most = Math.min(mine, theirs);
    const [from, shift] = [this.start, other.start - this.start];
    let to = from;
    while (to + 4 <= from + most && this.view.getInt32(to) === other.view.getInt32(to + shift)) to += 4;
    while (to < from + most && this.bytes[to] === other.bytes[to + shift]) to++;
    if (mine === theirs && to === this.bytes.length) return null;
    while (!this.isDone && this.end <= to) this.next();
    other.end = this.start + shift;
    other.next();

    if (this.isDone || other.isDone) return this.isDone ? 1 : -1;
    for (let at = 0; ; at++) {
      const byte = this.sortByte(at);
      if (byte !== other.sortByte(at) || byte === 0) return byte - other.sortByte(at);
    }
  }

  private startsWith(start: Uint8Array): boolean {
    for (let at = 0; at < start.length; at++) if (this.bytes[this.nameStart + at] !== start[at]) return false;
    return true;
  }

  /** Entries are sorted by name, with a `/` after a folder's. */
  private sortByte(index: number): number {
    const at = this.nameStart + index;
    if (at < this.nameEnd) return this.bytes[at] as number;
    return at === this.nameEnd && this.isFolder ? SLASH : 0;
  }
}
