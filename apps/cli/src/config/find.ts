import path from "node:path";
import { decodeTextFile, messageOf, TrailnoteError } from "@trailnote/core";
import { readBytes, readIfPresent } from "../files/read.js";
import { parseJson, parseYaml } from "./parse.js";
import type { Config } from "./schema.js";

export interface FoundConfig {
  readonly config: Config;
  /** The file that holds it. Null with no configuration, or where it was read from a commit. */
  readonly file: string | null;
}

export interface ConfigSearch {
  readonly cwd: string;
  /** From `--config`. */
  readonly config?: string | undefined;
  /** Where the search upward from `cwd` ends. */
  readonly root: string | null;
  /** Reads a file at HEAD, for a repository with no work tree. */
  readonly committed?: ((name: string) => Promise<Uint8Array | null>) | undefined;
}

type Reader = (name: string) => Promise<Uint8Array | null> | Uint8Array | null;

const NAMES = ["json", "yaml", "yml", "js", "mjs", "ts"].map((extension) => `trailnote.config.${extension}`);
const MANIFEST = "package.json";
const isCode = (name: string): boolean => /\.[cm]?[jt]s$/i.test(name);

/** The configuration that `--config` names, or else the nearest from `cwd` up to the root. */
export async function findConfig({ cwd, config, root, committed }: ConfigSearch): Promise<FoundConfig> {
  if (config !== undefined) {
    const file = path.resolve(cwd, config);
    const written = await parseConfig(readBytes(file), config, file);
    return { config: await validated(written ?? {}, config), file };
  }
  if (root === null && committed) return (await inFolder(committed, null)) ?? { config: {}, file: null };

  const top = root ?? cwd;
  const isInside = !path.relative(top, cwd).startsWith("..");
  for (let folder = isInside ? cwd : top; ; folder = path.dirname(folder)) {
    const found = await inFolder((name) => readIfPresent(path.join(folder, name)), folder);
    if (found || folder === top || folder === path.dirname(folder)) return found ?? { config: {}, file: null };
  }
}

async function inFolder(read: Reader, folder: string | null): Promise<FoundConfig | null> {
  const found: { name: string; file: string | null; written: unknown }[] = [];
  for (const name of [...NAMES, MANIFEST]) {
    const bytes = await read(name);
    // A broken package.json is no concern of ours unless it may hold our settings.
    if (bytes === null || (name === MANIFEST && !/"trailnote"\s*:/.test(decodeTextFile(bytes, name)))) continue;
    const file = folder === null ? null : path.join(folder, name);
    const written = await parseConfig(bytes, name, file);
    if (written !== undefined) found.push({ name, file, written });
  }
  const [first, second] = found;
  if (first && second) {
    const remedy = "Keep one of them, or choose with --config.";
    throw new TrailnoteError("bad-config", `both ${first.name} and ${second.name} configure Trailnote`, remedy);
  }
  return first ? { config: await validated(first.written, first.name), file: first.file } : null;
}

/** Undefined for a package.json with no `trailnote` key. */
async function parseConfig(bytes: Uint8Array, name: string, file: string | null): Promise<unknown> {
  if (/\.ya?ml$/i.test(name)) return parseYaml(bytes, name);
  if (!isCode(name)) {
    const value = await parseJson(bytes, name);
    return path.basename(name) === MANIFEST ? (value as { trailnote?: unknown } | null)?.trailnote : value;
  }
  if (file === null) {
    throw new TrailnoteError(
      "bad-config",
      `${name} is code, which is not run from a bare repository`,
      "Check it out and name it with --config.",
    );
  }
  try {
    return await (await import("./import-module.js")).importModule(file, file);
  } catch (cause) {
    throw new TrailnoteError("bad-config", `${name} failed to load: ${messageOf(cause)}`, "Mend the file.", { cause });
  }
}

async function validated(written: unknown, name: string): Promise<Config> {
  return (await import("./validate.js")).validateConfig(
    written,
    name === MANIFEST ? `the trailnote key in ${name}` : name,
  );
}
