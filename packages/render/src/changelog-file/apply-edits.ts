import { editableText, legible, type TextEdit } from "@trailnote/core";
import { markupOf } from "../markup.js";
import { encodingFitter } from "./fit-encoding.js";

const LINES = /([^\r\n]*)(\r\r?\n|\r|\n|$)/g;

/**
 * Applies edits whose offsets refer to the file's decoded text, as `decodeTextFile` returns it. A line that an edit
 * only moves keeps its original bytes, and a new line gets the file's encoding and line ending.
 */
export function applyTextEdits(bytes: Uint8Array, name: string, edits: readonly TextEdit[]): Uint8Array {
  const file = editableText(bytes, name);
  const stored = Array.from(file.text.matchAll(LINES), ([, text = "", end = ""]) => ({
    text,
    end,
    clean: legible(text),
  }));
  const lines = stored.slice(0, stored.findIndex(({ end }) => end === "") + 1);
  const fit = encodingFitter(file, name, markupOf(name) === "markdown");
  const byText = new Map(lines.map((line) => [line.clean, line.text]));

  let output = "";
  let [next, offset] = [0, 0];
  /** Edited text that has not been appended to the output yet. */
  let changed = "";
  let lineEnd = lines[0]?.end || "\n";
  const flush = (): void => {
    output += changed
      .split("\n")
      .map((line) => byText.get(line) ?? fit(line))
      .join(lineEnd);
    changed = "";
  };
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  /** The offset at which the last edit ended. The original text up to there has been replaced. */
  let resumeAt = 0;
  for (const { text, end, clean } of lines) {
    const whole = end === "" ? clean : `${clean}\n`;
    const lineStop = offset + whole.length;
    const isReached = (edit: TextEdit | undefined): boolean => !!edit && (edit.start < lineStop || end === "");
    for (let edit = sorted[next]; edit && isReached(edit); edit = sorted[++next]) {
      changed += whole.slice(Math.max(0, resumeAt - offset), edit.start - offset) + edit.text;
      resumeAt = edit.end;
      lineEnd = end || lineEnd;
    }
    if (resumeAt <= offset && (changed === "" || changed.endsWith("\n"))) {
      flush();
      output += text + end;
    } else changed += whole.slice(Math.max(0, resumeAt - offset));
    offset = lineStop;
  }
  flush();
  return file.edited([{ start: 0, end: file.text.length, text: output }]);
}
