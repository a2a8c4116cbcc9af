import { messageOf, TrailnoteError } from "@trailnote/core";

/**
 * The largest object that will be read. Real trees, and the files that Trailnote reads, are thousands of times smaller.
 */
const MAX_OBJECT_SIZE = 256 * 2 ** 20;
/** The largest commit or tag that will be read. It matches the limit on messages in the core package. */
export const MAX_MESSAGE_SIZE = 16 * 2 ** 20;

export const REPAIR = "Run `git fsck` to see the damage, then fetch again or make a fresh clone.";

class TooLarge extends Error {}

/**
 * Low-level readers throw plain errors that say what is wrong. This wraps such an error in one that names the object.
 */
export function damagedObject(id: string, cause: unknown, file?: string): TrailnoteError {
  if (cause instanceof TrailnoteError) return cause;
  const problem = messageOf(cause) + (file ? ` (${file})` : "");
  if (cause instanceof TooLarge) {
    const remedy = "If `git fsck` finds no damage, replace it with a smaller object using `git replace`.";
    return new TrailnoteError("object-too-large", `Object ${id} is too large: ${problem}`, remedy);
  }
  return new TrailnoteError("damaged-object", `Object ${id} is damaged: ${problem}`, REPAIR, { cause });
}

export function missingObject(id: string, problem?: string): TrailnoteError {
  const cause = `Object ${id} is missing from the repository${problem ? `, and ${problem}` : ""}`;
  return new TrailnoteError("missing-object", cause, REPAIR);
}

export function brokenRef(name: string, problem: string): TrailnoteError {
  const remedy = "Fetch it again, or remove its file from the git directory. `git fsck` lists all broken refs.";
  return new TrailnoteError("broken-ref", `The ref ${name} is broken: ${problem}`, remedy);
}

export function tooLarge(size: number, limit: number): Error {
  return new TooLarge(`it takes ${size} bytes, and the limit is ${limit / 2 ** 20} MiB`);
}

export function checkSize(size: number): void {
  // Written so that NaN fails too.
  if (!(size <= MAX_OBJECT_SIZE)) throw tooLarge(size, MAX_OBJECT_SIZE);
}

export function unreadable(file: string, cause: unknown): TrailnoteError {
  const remedy = "Check that it exists and that you have permission to read it.";
  return new TrailnoteError("unreadable-repository", `Cannot read ${file}: ${messageOf(cause)}`, remedy, { cause });
}
