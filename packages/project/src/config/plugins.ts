import path from "node:path";
import { messageOf, type Plugin, TrailnoteError } from "@trailnote/core";
import { checkPlugin } from "@trailnote/core/internal";
import type { RemarkPlugin } from "@trailnote/render";
import type { BuiltIns } from "./built-ins.js";
import { mappedTrailers } from "./mapped-trailers.js";
import type { Config } from "./schema.js";

type Warn = (message: string) => void;

/** Loads the built-in plugins and the user's own. Paths and package names are resolved from the file `from`. */
export async function loadPlugins(
  config: Config,
  from: string | null,
  builtIns: BuiltIns,
  warn?: Warn,
): Promise<Plugin[]> {
  const { builtins = {}, trailers, plugins = [] } = config;
  const own: Plugin[] = [];
  for (const entry of plugins) {
    if (typeof entry === "string") own.push(await loadPlugin(entry, {}, from, builtIns));
    else
      own.push(Array.isArray(entry) ? await loadPlugin(entry[0], entry[1], from, builtIns, warn) : (entry as Plugin));
  }
  const standard = Object.entries(builtIns.plugins).flatMap(([name, factory]) => {
    const options = builtins[name] ?? true;
    // A user's plugin with a built-in's name replaces that built-in plugin.
    if (options === false || own.some((plugin) => plugin.name === name)) return [];
    return factory(options === true ? {} : options, config) ?? [];
  });
  return [...standard, ...(trailers ? [mappedTrailers(config)] : []), ...own.map(asDeclared)];
}

/** A plugin of contract 1 may use the names of later hooks for its own purposes, so those fields are dropped. */
function asDeclared(plugin: Plugin): Plugin {
  checkPlugin(plugin);
  if (plugin.contract !== 1) return plugin;
  const { name, contract, keys, sections, roles, read, transform } = plugin;
  return { name, contract, keys, sections, roles, read: read?.bind(plugin), transform: transform?.bind(plugin) };
}

function loadPlugin(
  specifier: string,
  options: object,
  from: string | null,
  builtIns: BuiltIns,
  warn?: Warn,
): Promise<Plugin> {
  const remedy = "Its default export must be a function that takes options and returns a plugin.";
  return loadModule(specifier, from, builtIns, remedy, async (exported) => {
    if (typeof exported !== "function" && Object.keys(options).length > 0) {
      warn?.(`plugin ${specifier} takes no options, so they are ignored`);
    }
    const plugin = typeof exported === "function" ? await exported(options) : exported;
    if (typeof plugin?.name !== "string") throw new Error("it did not return a plugin with a name");
    return plugin;
  });
}

export function remarkPluginLoader(
  { remarkPlugins = [] }: Config,
  from: string | null,
  builtIns: BuiltIns,
): (() => Promise<RemarkPlugin[]>) | undefined {
  if (remarkPlugins.length === 0) return undefined;
  const load = ([name, ...options]: readonly [string, unknown?]): Promise<RemarkPlugin> =>
    loadModule(name, from, builtIns, "Its default export must be a remark plugin or preset.", (exported) => {
      if (typeof exported === "function") return { name, use: [exported, ...options] };
      const { plugins, settings } = Object(exported);
      if (!plugins && !settings) throw new Error("it does not export a function");
      return { name, use: exported };
    });
  let loaded: Promise<RemarkPlugin[]> | undefined;
  return () => {
    loaded ??= Promise.all(remarkPlugins.map((entry) => load(typeof entry === "string" ? [entry] : entry)));
    return loaded;
  };
}

/** `accept` is given the default export, and `exportRemedy` says what that export should be. */
async function loadModule<Loaded>(
  specifier: string,
  from: string | null,
  builtIns: BuiltIns,
  exportRemedy: string,
  accept: (exported: unknown) => Loaded | Promise<Loaded>,
): Promise<Loaded> {
  const isPath = specifier.startsWith(".") || path.isAbsolute(specifier);
  let remedy = isPath
    ? "Check the path, which is relative to the configuration file."
    : `Install that package or, for a file, write ./${specifier}`;
  try {
    if (from === null) {
      remedy = "Check the project out, and name its configuration with --config.";
      throw new Error("code is not run from a bare repository");
    }
    const exported = await (await import("./import-module.js")).importModule(specifier, from, builtIns);
    remedy = exportRemedy;
    return await accept(exported);
  } catch (cause) {
    const problem = messageOf(cause).split("\n")[0];
    throw new TrailnoteError("bad-plugin", `plugin ${specifier} failed to load: ${problem}`, remedy, { cause });
  }
}
