const BLOCK_SIZE = 64 * 1024;

let block = new ArrayBuffer(0);
let used = 0;

/** Allocates small arrays from large blocks. Node's own pool is only 8 KiB, which holds just a few trees. */
export function allocate(size: number): Uint8Array {
  if (size > BLOCK_SIZE / 4) return new Uint8Array(size);
  if (used + size > block.byteLength) [block, used] = [new ArrayBuffer(BLOCK_SIZE), 0];
  used += size;
  return new Uint8Array(block, used - size, size);
}
