import { TrailnoteError } from "@trailnote/core";

/** A note that still has the markers of a merge conflict must not reach the changelog. */
export function refuseConflictMarkers(path: string, text: string): void {
  const lines = text.split("\n");
  const start = lines.findIndex((line) => line.startsWith("<<<<<<< "));
  const isInCodeBlock = lines.slice(0, start).filter((line) => /^(?:```|~~~)/.test(line)).length % 2 === 1;
  if (start < 0 || isInCodeBlock || !lines.slice(start).some((line) => line.startsWith(">>>>>>> "))) return;
  const message = `${path}:${start + 1}: the note has an unresolved merge conflict`;
  throw new TrailnoteError("bad-fragment", message, "Resolve the conflict, then try again.");
}
