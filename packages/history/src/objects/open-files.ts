import fs from "node:fs";
import type { ByteSource } from "./pack-index.js";

/** A repository that is never repacked can have more packs than a process may have open files. */
const MAX_OPEN = 128;

export interface PackFile extends ByteSource {
  readInto(target: Uint8Array, at: number, position: number, length: number): void;
}

/** Reads parts of files, and keeps a bounded number of them open. */
export class OpenFiles {
  private readonly descriptors = new Map<string, number>();

  source(file: string): PackFile {
    const { size } = fs.fstatSync(this.descriptor(file));
    const readInto = (target: Uint8Array, at: number, position: number, length: number): void => {
      for (let done = 0; done < length; ) {
        const count = fs.readSync(this.descriptor(file), target, at + done, length - done, position + done);
        if (count === 0) throw new Error("the file is cut short");
        done += count;
      }
    };
    const read = (position: number, length: number, spare?: Uint8Array): Uint8Array => {
      if (position + length > size) throw new Error("the file is cut short");
      const bytes = spare && spare.length >= length ? spare : Buffer.allocUnsafe(length);
      readInto(bytes, 0, position, length);
      return new Uint8Array(bytes.buffer, bytes.byteOffset, length);
    };
    return { size, read, readInto };
  }

  close(): void {
    for (const descriptor of this.descriptors.values()) fs.closeSync(descriptor);
    this.descriptors.clear();
  }

  private descriptor(file: string): number {
    let descriptor = this.descriptors.get(file);
    if (descriptor === undefined) {
      if (this.descriptors.size >= MAX_OPEN) this.close();
      descriptor = fs.openSync(file, "r");
      this.descriptors.set(file, descriptor);
    }
    return descriptor;
  }
}
