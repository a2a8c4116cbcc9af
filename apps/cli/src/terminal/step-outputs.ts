import { appendFileSync } from "node:fs";
import { messageOf, TrailnoteError } from "@trailnote/core";

/** Sets the outputs of a GitHub Actions step, each on one line. With no outputs, this only checks that it can write. */
export function writeStepOutputs(outputs: Readonly<Record<string, string | number | boolean>>): void {
  const lines = Object.entries(outputs).map(([key, value]) => `${key}=${String(value).replace(/[\r\n]/g, " ")}\n`);
  appendToFileIn("GITHUB_OUTPUT", lines.join(""));
}

export function writeStepSummary(markdown: string): void {
  appendToFileIn("GITHUB_STEP_SUMMARY", markdown);
}

function appendToFileIn(variable: string, text: string): void {
  const file = process.env[variable];
  if (!file) return;
  try {
    appendFileSync(file, text);
  } catch (cause) {
    const message = `cannot write ${variable}: ${messageOf(cause)}`;
    throw new TrailnoteError("write-failed", message, "Set it to a file that can be written, or unset it.", { cause });
  }
}
