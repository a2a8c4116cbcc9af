import zlib from "node:zlib";

/** Inflates the zlib stream at the start of `input`, which must give exactly `size` bytes. Null if it is cut short. */
export function inflate(input: Uint8Array, size: number): Uint8Array | null {
  try {
    const output = zlib.inflateSync(input, { chunkSize: Math.max(size + 1, 64), maxOutputLength: size + 1 });
    if (output.length !== size) throw new Error("its size is not the one declared");
    return output;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "Z_BUF_ERROR") return null;
    throw error;
  }
}
