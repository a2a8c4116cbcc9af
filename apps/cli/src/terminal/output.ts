import { writeSync } from "node:fs";
import { encodeLossless, legible, stripControls } from "@trailnote/core";
import { errorCode } from "@trailnote/project";
import { escapeCiCommands, mayPrintToCiLog, type OutputSyntax } from "./ci-commands.js";
import { clearProgress } from "./progress.js";
import { isTerminal, styleFor } from "./style.js";

/** Writes a result to standard output, in such a way that a CI runner finds no command in it. */
export function print(output: string, syntax?: OutputSyntax): void {
  printExactly(mayPrintToCiLog() ? escapeCiCommands(output, syntax) : output);
}

/** Writes to standard output exactly as given. It blocks while the reader is busy. */
export function printExactly(output: string | Uint8Array): void {
  write(1, typeof output === "string" ? encodeLossless(output) : output);
}

/** Writes a line to standard error. Control characters are removed from the message, but not from the label. */
export function tell(message: string, label = ""): void {
  try {
    write(2, encodeLossless(`${label}${escapeCiCommands(stripControls(legible(message)))}\n`));
  } catch (error) {
    if (errorCode(error) !== "EPIPE") throw error;
  }
}

const warned = new Set<string>();

/** A command may open the project several times, so each warning is printed only once. */
export function warn(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  tell(message, `${styleFor("stderr").yellow("warning:")} `);
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value, null, 2)}\n`, "json");
}

function write(descriptor: 1 | 2, bytes: Uint8Array): void {
  clearProgress();
  const stream = descriptor === 1 ? "stdout" : "stderr";
  if (process.platform === "win32" && isTerminal(stream)) {
    // A Windows console takes UTF-8 only through Node's stream.
    process[stream].write(bytes);
    return;
  }
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      // The parent left the pipe non-blocking, and it is full: wait a millisecond.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
