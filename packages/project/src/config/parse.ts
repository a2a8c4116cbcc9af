import { decodeTextFile, detectEncoding, messageOf, TrailnoteError } from "@trailnote/core";
import { tomlData } from "@trailnote/manifests";

/** In Shift-JIS, GBK and Big5, the second byte of a character may read as a backslash or a bracket. */
export function unreadable(bytes: Uint8Array, name: string, problem: string, cause?: unknown): TrailnoteError {
  const remedy =
    detectEncoding(bytes).encoding === "legacy"
      ? "It is not UTF-8, and its encoding (such as Shift-JIS, GBK or Big5) is the likely cause. Save it as UTF-8."
      : "Fix the file.";
  return new TrailnoteError("bad-config", `${name} ${problem}`, remedy, { cause });
}

/** JSON, with comments and trailing commas allowed. An empty file is an empty object. */
export async function parseJson(bytes: Uint8Array, name: string): Promise<unknown> {
  const text = decodeTextFile(bytes, name);
  try {
    return JSON.parse(text);
  } catch {
    // Most files are plain JSON, and a commit hook has no time to load a second parser for them.
    const { parse, printParseErrorCode } = await import("jsonc-parser");
    const errors: import("jsonc-parser").ParseError[] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [first] = errors;
    if (!first) return value ?? {};
    const lines = text.slice(0, first.offset).split("\n");
    const problem = printParseErrorCode(first.error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    const near = text.slice(first.offset, first.offset + Math.min(first.length, 40));
    throw unreadable(
      bytes,
      name,
      `cannot be read: ${problem} at line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}${near && `: ${near}`}`,
    );
  }
}

export async function parseYaml(bytes: Uint8Array, name: string): Promise<unknown> {
  const text = decodeTextFile(bytes, name);
  const { parse } = await import("yaml");
  try {
    return parse(text, { logLevel: "error" }) ?? {};
  } catch (cause) {
    throw unreadable(bytes, name, `cannot be read: ${messageOf(cause).split("\n")[0]?.replace(/:$/, "")}`);
  }
}

export async function parseToml(bytes: Uint8Array, name: string): Promise<unknown> {
  return tomlData(decodeTextFile(bytes, name)).catch((cause) => {
    throw unreadable(bytes, name, `cannot be read: ${messageOf(cause)}`);
  });
}
