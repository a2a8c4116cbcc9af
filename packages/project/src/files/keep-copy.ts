import { createHash } from "node:crypto";
import path from "node:path";
import { writeAtomically } from "./write-atomically.js";

/**
 * Saves a copy of a file that is about to be replaced, and returns the copy's path. The copy goes in the git directory,
 * so it cannot be committed by accident.
 */
export function keepCopy(gitDir: string, file: string, bytes: Uint8Array): string {
  const id = createHash("sha256").update(bytes).digest("hex").slice(0, 8);
  const copy = path.join(gitDir, "trailnote-kept", `${id}-${path.basename(file)}`);
  writeAtomically(copy, bytes);
  return copy;
}
