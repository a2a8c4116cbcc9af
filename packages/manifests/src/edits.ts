import { type EditableFiles, type TextEdit, TrailnoteError } from "@trailnote/core";
import type { Manifest } from "./manifest.js";
import type { StringValue } from "./value.js";

/**
 * Collects edits by their offsets in the original files, so that a lock file is parsed only once however many edits it
 * gets.
 */
export class Edits {
  readonly files: EditableFiles;
  readonly #edits = new Map<string, Map<number, TextEdit>>();

  constructor(files: EditableFiles) {
    this.files = files;
  }

  /** Replaces a value, if the manifest has it. The new text must not need escaping. */
  set(manifest: Manifest, value: StringValue | undefined, text: string): void {
    if (!value || value.value === text) return;
    const spelt = value.quote === "" ? yamlScalar(text, isNumber(value.value)) : text;
    this.replace(manifest.file, { start: value.start, end: value.end, text: spelt });
  }

  /** Replaces part of a value. The offsets are relative to the start of the value. */
  setPart(manifest: Manifest, value: StringValue, { start, end, text }: TextEdit): void {
    if (!manifest.text.startsWith(value.value.slice(0, end), value.start)) {
      const message = `${manifest.where(value)}: ${value.value.trim()} is written in a way that cannot be changed safely`;
      throw new TrailnoteError("bad-manifest", message, "Write it on one line, with no escapes.");
    }
    if (end - start === value.value.length) this.set(manifest, value, text);
    else this.replace(manifest.file, { start: value.start + start, end: value.start + end, text });
  }

  replace(file: string, edit: TextEdit): void {
    const edits = this.#edits.get(file) ?? new Map<number, TextEdit>();
    const other = edits.get(edit.start);
    if (other && other.text !== edit.text) {
      throw new TrailnoteError(
        "shared-version",
        `one version in ${file} would have to be both ${other.text} and ${edit.text}`,
        'Give each package its own version in that file, or set "versioning" to "fixed".',
      );
    }
    this.#edits.set(file, edits.set(edit.start, edit));
  }

  /** Applies all the edits and writes the files. */
  async save(): Promise<void> {
    for (const [file, edits] of this.#edits) {
      const before = (await this.files.read(file)) ?? "";
      let [after, kept] = ["", 0];
      for (const { start, end, text } of [...edits.values()].sort((a, b) => a.start - b.start)) {
        after += before.slice(kept, start) + text;
        kept = end;
      }
      this.files.write(file, after + before.slice(kept));
    }
    this.#edits.clear();
  }
}

const isNumber = (text: string): boolean => /^\d+(?:\.\d+)?$/.test(text);

/**
 * Formats a version or a range for YAML, adding quotes only if YAML would read it as something else. For example, an
 * unquoted `1.10` is the number 1.1.
 */
export function yamlScalar(text: string, mayBeNumber = false): string {
  const isPlain = isNumber(text) ? mayBeNumber && String(Number(text)) === text : /^[\w^~<=]/.test(text);
  return isPlain ? text : `'${text}'`;
}
