import { type EcosystemFiles, legible, messageOf, TrailnoteError } from "@trailnote/core";
import { Manifest } from "./manifest.js";
import type { Value } from "./value.js";

export interface Format {
  readonly name: string;
  /** Loads the parser. A syntax error that the parser throws includes the line number. */
  load(): Promise<{ values(text: string): Value[] }>;
}

const JSON_FORMAT: Format = { name: "JSON", load: () => import("./formats/json.js") };
const XML: Format = { name: "XML", load: () => import("./formats/xml.js") };
const PROPERTIES: Format = { name: "properties", load: () => import("./formats/properties.js") };
const TOML: Format = { name: "TOML", load: () => import("./formats/toml.js") };
const BY_NAME: readonly (readonly [RegExp, Format])[] = [
  [/\.jsonc?$/i, JSON_FORMAT],
  [/\.(?:ya?ml|cff)$/i, { name: "YAML", load: () => import("./formats/yaml.js") }],
  [/\.toml$/i, TOML],
  [/\.(?:xml|\w+proj|props)$/i, XML],
  [/\.(?:cfg|ini)$/i, { name: "INI", load: () => import("./formats/ini.js") }],
];

function formatOf(file: string, text: string): Format {
  const named = BY_NAME.find(([ending]) => ending.test(file))?.[1];
  const first = text.trimStart()[0];
  return named ?? (first === "<" ? XML : first === "{" ? JSON_FORMAT : file.endsWith(".lock") ? TOML : PROPERTIES);
}

type Files = Pick<EcosystemFiles, "read">;

/** Parsed files are cached, because every member of a workspace reads the root manifest and the lock file. */
const parsed = new WeakMap<Files, Map<string, Manifest>>();

/**
 * Reads and parses a file, or returns undefined if it does not exist. The format is detected from the file's name, or
 * else from its first character.
 */
export async function readManifest(files: Files, file: string, format?: Format): Promise<Manifest | undefined> {
  const text = await files.read(file);
  if (text === undefined) return undefined;
  const known = parsed.get(files) ?? new Map<string, Manifest>();
  parsed.set(files, known);
  if (known.get(file)?.text === text) return known.get(file);

  const { name, load } = format ?? formatOf(file, text);
  const { values } = await load();
  try {
    const manifest = new Manifest(file, text, values(parseable(text)));
    known.set(file, manifest);
    return manifest;
  } catch (cause) {
    const message = `${file} is not valid ${name}: ${messageOf(cause)}`;
    throw new TrailnoteError("bad-manifest", message, "Fix the file, then try again.", { cause });
  }
}

/**
 * Like `readManifest`, but ignores syntax errors. Use it for a file outside the workspace, which may be a template or a
 * deliberately broken test input.
 */
export async function readIfValid(files: Files, file: string): Promise<Manifest | undefined> {
  return readManifest(files, file).catch((error: unknown) => {
    if (error instanceof TrailnoteError && error.code === "bad-manifest") return undefined;
    throw error;
  });
}

/** Parses TOML into plain objects. A syntax error includes the line number. */
export async function tomlData(text: string): Promise<unknown> {
  return (await import("./formats/toml.js")).data(parseable(text));
}

/**
 * Replaces lone carriage returns, and bytes from legacy code pages, with characters that the parsers accept. No offset
 * changes.
 */
function parseable(text: string): string {
  return legible(text).replace(/\r(?!\n)/g, "\n");
}
