import path from "node:path";
import { messageOf, type Plugin, TrailnoteError } from "@trailnote/core";
import category from "@trailnote/plugin-category";
import coAuthoredBy from "@trailnote/plugin-co-authored-by";
import conventional from "@trailnote/plugin-conventional";
import fixes from "@trailnote/plugin-fixes";
import releaseNote from "@trailnote/plugin-release-note";
import reviewedBy from "@trailnote/plugin-reviewed-by";
import semver from "@trailnote/plugin-semver";
import { mappedTrailers } from "./mapped-trailers.js";
import type { Config } from "./schema.js";

type BuiltInName = keyof NonNullable<Config["builtins"]>;

const BUILT_IN: Readonly<Record<BuiltInName, (options: object) => Plugin>> = {
  "release-note": releaseNote,
  fixes,
  "reviewed-by": reviewedBy,
  "co-authored-by": coAuthoredBy,
  semver,
  category,
  conventional,
};

/** The built-in plugins and the user's own. `from` is the file that paths and package names are relative to. */
export async function loadPlugins(
  { builtins = {}, trailers, plugins = [] }: Config,
  from: string | null,
): Promise<Plugin[]> {
  const own: Plugin[] = [];
  for (const entry of plugins) {
    if (typeof entry === "string") own.push(await loadPlugin(entry, {}, from));
    else own.push(Array.isArray(entry) ? await loadPlugin(entry[0], entry[1], from) : (entry as Plugin));
  }
  const standard = Object.entries(BUILT_IN).flatMap(([name, factory]) => {
    const options = builtins[name as BuiltInName] ?? true;
    // A user's plugin with a built-in's name takes its place.
    return options === false || own.some((plugin) => plugin.name === name)
      ? []
      : [factory(options === true ? {} : options)];
  });
  return [...standard, ...(trailers ? [mappedTrailers(trailers)] : []), ...own];
}

async function loadPlugin(specifier: string, options: object, from: string | null): Promise<Plugin> {
  const isPath = specifier.startsWith(".") || path.isAbsolute(specifier);
  let remedy = isPath
    ? "Check the path, which is relative to the configuration file."
    : `Install that package or, for a file, write ./${specifier}`;
  try {
    if (from === null) {
      remedy = "Check the project out, and name its configuration with --config.";
      throw new Error("code is not run from a bare repository");
    }
    const exported = await (await import("./import-module.js")).importModule(specifier, from);
    remedy = "Its default export must be a function that takes options and returns a plugin.";
    const plugin = typeof exported === "function" ? await exported(options) : exported;
    if (typeof plugin?.name !== "string") throw new Error("it gave no plugin with a name");
    return plugin;
  } catch (cause) {
    const problem = messageOf(cause).split("\n")[0];
    throw new TrailnoteError("bad-plugin", `plugin ${specifier} failed to load: ${problem}`, remedy, { cause });
  }
}
