import { fstatSync } from "node:fs";
import picocolors from "picocolors";

export type Style = ReturnType<typeof picocolors.createColors>;
type Stream = "stdout" | "stderr";

export function isTerminal(stream: Stream): boolean {
  try {
    // Touching `process.stdout` loads Node's streams, so rule out files and pipes first.
    return fstatSync(stream === "stdout" ? 1 : 2).isCharacterDevice() && process[stream].isTTY === true;
  } catch {
    return false; // A Windows process can inherit handles that can be written to but not inspected.
  }
}

/** Colours for a terminal; plain text when piped or with NO_COLOR. */
export function styleFor(stream: Stream): Style {
  return picocolors.createColors(!process.env.NO_COLOR && process.env.TERM !== "dumb" && isTerminal(stream));
}
