import { readFileSync, readSync } from "node:fs";
import { messageOf, TrailnoteError } from "@trailnote/core";
import { errorCode } from "./error-code.js";

/** Returns a file's bytes, or null if the file does not exist. */
export function readIfPresent(file: string): Uint8Array | null {
  try {
    return readFileSync(file);
  } catch (cause) {
    if (errorCode(cause) === "ENOENT" || errorCode(cause) === "ENOTDIR") return null;
    const remedy = "Check that it is a file and that you have permission to read it.";
    throw new TrailnoteError("read-failed", `cannot read ${file}: ${messageOf(cause)}`, remedy, { cause });
  }
}

export function readBytes(file: string): Uint8Array {
  const bytes = readIfPresent(file);
  if (bytes === null) throw new TrailnoteError("no-file", `there is no file ${file}`, "Check the path.");
  return bytes;
}

export function readStandardInput(): Uint8Array {
  const chunks: Buffer[] = [];
  for (;;) {
    const chunk = Buffer.allocUnsafe(65_536);
    try {
      const length = readSync(0, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(chunk.subarray(0, length)));
    } catch (error) {
      if (errorCode(error) === "EOF") return Buffer.concat(chunks);
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
