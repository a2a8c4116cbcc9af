import { messageOf, TrailnoteError } from "@trailnote/core";

/** The largest object that is read. Commits and trees are thousands of times smaller. */
export const MAX_OBJECT_SIZE = 256 * 2 ** 20;

export const REPAIR = "Run `git fsck` to see the damage, then fetch again or make a fresh clone.";

/** Low-level readers throw plain errors that say what is wrong; this names the object. */
export function damagedObject(id: string, cause: unknown): TrailnoteError {
  if (cause instanceof TrailnoteError) return cause;
  return new TrailnoteError("damaged-object", `Object ${id} is damaged: ${messageOf(cause)}`, REPAIR, { cause });
}

export function missingObject(id: string): TrailnoteError {
  return new TrailnoteError("missing-object", `Object ${id} is missing from the repository`, REPAIR);
}

export function brokenRef(name: string, problem: string): TrailnoteError {
  const remedy = "Fetch it again, or remove its file from the git directory; `git fsck` lists all such damage.";
  return new TrailnoteError("broken-ref", `The ref ${name} is broken: ${problem}`, remedy);
}

export function checkSize(size: number): void {
  if (size <= MAX_OBJECT_SIZE) return;
  throw new Error(`it claims ${size} bytes, and the limit is ${MAX_OBJECT_SIZE / 2 ** 20} MiB`);
}

export function unreadable(file: string, cause: unknown): TrailnoteError {
  const remedy = "Check that it exists and that you may read it.";
  return new TrailnoteError("unreadable-repository", `Cannot read ${file}: ${messageOf(cause)}`, remedy, { cause });
}
