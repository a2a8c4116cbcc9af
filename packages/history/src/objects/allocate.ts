const BLOCK_SIZE = 64 * 1024;

/**
 * Returns a function that cuts small arrays from large blocks. Node's own pool is only 8 KiB, which holds just a few
 * trees. One live array keeps its whole block in memory, so arrays with different lifetimes need separate allocators.
 */
export function createAllocator(): (size: number) => Uint8Array {
  let block = new ArrayBuffer(0);
  let used = 0;
  return (size) => {
    if (size > BLOCK_SIZE / 4) return new Uint8Array(size);
    if (used + size > block.byteLength) [block, used] = [new ArrayBuffer(BLOCK_SIZE), 0];
    used += size;
    return new Uint8Array(block, used - size, size);
  };
}
