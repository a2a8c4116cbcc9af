import fs from "node:fs";
import { errorCode } from "./error-code.js";

const WAITS_MS = [10, 40, 150, 300, 500, 1000, 1000];
const IN_USE = ["EPERM", "EACCES", "EBUSY"];

/**
 * Renames a file, retrying on Windows. Windows refuses to replace an open file, and editors and virus scanners often
 * hold one open briefly.
 */
export function renameFile(from: string, to: string): void {
  for (const wait of process.platform === "win32" ? WAITS_MS : []) {
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      if (!IN_USE.includes(errorCode(error) ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  fs.renameSync(from, to);
}
