import path from "node:path";
import { decodeTextFile, messageOf, TrailnoteError } from "@trailnote/core";
import { pathInside } from "../files/path-inside.js";
import { readBytes, readIfPresent } from "../files/read.js";
import type { BuiltIns, ManifestSettings } from "./built-ins.js";
import { parseJson, parseToml, parseYaml, unreadable } from "./parse.js";
import type { Config } from "./schema.js";

export interface FoundConfig {
  readonly config: Config;
  /** The configuration's file. Null if there is no configuration, or if it was read from a commit. */
  readonly file: string | null;
  /** The name of the configuration in error messages. */
  readonly source?: string;
}

export interface ConfigSearch {
  readonly cwd: string;
  readonly builtIns: BuiltIns;
  warn(message: string): void;
  /** A file's name, or the configuration itself. */
  readonly config?: string | Config | undefined;
  /** The folder at which the upward search from `cwd` stops. */
  readonly root: string | null;
  /** Reads a file at HEAD, for a repository with no work tree. */
  readonly committed?: ((name: string) => Promise<Uint8Array | null>) | undefined;
}

type Reader = (name: string) => Promise<Uint8Array | null> | Uint8Array | null;

const named = (...extensions: string[]): string[] => extensions.map((extension) => `trailnote.config.${extension}`);
const NAMES = named("json", "yaml", "yml", "js", "mjs", "ts");
/** These have lower priority, because a configuration may import a file with one of these names. */
const SECOND_NAMES = named("jsonc", "toml", "cjs", "mts", "cts");
const isToml = (name: string): boolean => /\.toml$/i.test(name);
const isCode = (name: string): boolean => /\.[cm]?[jt]s$/i.test(name);

/** Loads the configuration that `--config` names, or else the nearest one between `cwd` and the root. */
export async function findConfig(search: ConfigSearch): Promise<FoundConfig> {
  const { cwd, config, root, committed, builtIns } = search;
  if (typeof config === "object") {
    return validated(config, "the config option", path.join(cwd, "trailnote.config.js"), search);
  }
  if (config !== undefined) {
    const file = path.resolve(cwd, config);
    const written = await parseConfig(readBytes(file), config, file, builtIns);
    return validated(written ?? {}, config, file, search);
  }
  if (root === null && committed) return (await inFolder(committed, null, search)) ?? { config: {}, file: null };

  const top = root ?? cwd;
  const isInside = pathInside(top, cwd) !== null;
  for (let folder = isInside ? cwd : top; ; folder = path.dirname(folder)) {
    const found = await inFolder((name) => readIfPresent(path.join(folder, name)), folder, search);
    if (found || folder === top || folder === path.dirname(folder)) return found ?? { config: {}, file: null };
  }
}

async function inFolder(read: Reader, folder: string | null, search: ConfigSearch): Promise<FoundConfig | null> {
  const { builtIns, warn } = search;
  const found: { name: string; file: string | null; written: unknown }[] = [];
  const manifests = (isLast: boolean) => builtIns.settingsIn.filter(({ givesWay = false }) => givesWay === isLast);
  const ranks = [
    [...NAMES, ...manifests(false).map(({ name }) => name)],
    SECOND_NAMES,
    ...manifests(true).map(({ name }) => [name]),
  ];
  for (const names of ranks) {
    const [taken] = found;
    for (const name of names) {
      const bytes = await read(name);
      if (bytes === null || (manifestNamed(name, builtIns) && !mayHoldSettings(bytes, name))) continue;
      const file = folder === null ? null : path.join(folder, name);
      const isOutranked = taken && !manifestNamed(name, builtIns);
      const written = isOutranked ? {} : await parseConfig(bytes, name, file, builtIns);
      if (written === undefined) continue;
      if (!taken) found.push({ name, file, written });
      else if (!isCode(taken.name) || !isCode(name))
        warn(`${name} is ignored, because ${taken.name} configures Trailnote`);
    }
  }
  const [first, second] = found;
  if (first && second) {
    const remedy = "Keep one of them, or choose with --config.";
    throw new TrailnoteError("bad-config", `both ${first.name} and ${second.name} configure Trailnote`, remedy);
  }
  return first ? validated(first.written, first.name, first.file, search) : null;
}

function manifestNamed(name: string, { settingsIn }: BuiltIns): ManifestSettings | undefined {
  return settingsIn.find((manifest) => manifest.name === path.basename(name));
}

/** A manifest that cannot be parsed is an error only if it appears to contain Trailnote's settings. */
function mayHoldSettings(bytes: Uint8Array, name: string): boolean {
  return (isToml(name) ? /trailnote["']?\s*[.=\]]/ : /"trailnote"\s*:/).test(decodeTextFile(bytes, name));
}

/** Parses a configuration file. Returns undefined for a manifest that has no settings. */
async function parseConfig(bytes: Uint8Array, name: string, file: string | null, builtIns: BuiltIns): Promise<unknown> {
  if (/\.ya?ml$/i.test(name)) return parseYaml(bytes, name);
  if (!isCode(name)) {
    const value = await (isToml(name) ? parseToml : parseJson)(bytes, name);
    const at = (keys: readonly string[]): unknown => keys.reduce((table, key) => Object(table)[key], value);
    const tables = manifestNamed(name, builtIns)?.tables;
    return tables ? tables.map((keys) => at([...keys, "trailnote"])).find((one) => one !== undefined) : value;
  }
  if (file === null) {
    throw new TrailnoteError(
      "bad-config",
      `${name} is code, which is not run from a bare repository`,
      "Check it out and name it with --config.",
    );
  }
  try {
    return await (await import("./import-module.js")).importModule(file, file, builtIns);
  } catch (cause) {
    throw unreadable(bytes, name, `failed to load: ${messageOf(cause)}`, cause);
  }
}

async function validated(
  written: unknown,
  name: string,
  file: string | null,
  { builtIns, warn }: ConfigSearch,
): Promise<FoundConfig> {
  const source = manifestNamed(name, builtIns) ? `the trailnote key in ${name}` : name;
  return {
    config: await (await import("./validate.js")).validateConfig(written, builtIns, { source, warn }),
    file,
    source,
  };
}
