import path from "node:path";
import type { Plugin } from "@trailnote/core";
import type { RemarkPlugin } from "@trailnote/render";
import { SETTING_OPTIONS, type SelectionFlags, type SettingFlags } from "../options/shared-options.js";
import type { BuiltIns } from "./built-ins.js";
import type { FoundConfig } from "./find.js";
import { loadPlugins, remarkPluginLoader } from "./plugins.js";
import type { Config } from "./schema.js";

/** The configuration after the preset and the flags have been applied, and the plugins have been loaded. */
export type Settings = Omit<Config, "plugins" | "remarkPlugins" | "builtins" | "trailers" | "$schema"> & {
  readonly plugins: readonly Plugin[];
  /** Loads the remark plugins. It is first called when notes are rendered. */
  readonly remarkPlugins: (() => Promise<RemarkPlugin[]>) | undefined;
  readonly trustPlugins: boolean;
  readonly usualPlaces: BuiltIns["usualPlaces"];
  /** The configuration's file, which the paths of plugins are relative to. */
  readonly file: string | null;
  /** The folder that `template` is relative to: the current folder for the flag, and the file's folder for the setting. */
  readonly templateFolder: string | null;
};

export async function resolveSettings(
  { config: written, file, source }: FoundConfig,
  options: SettingFlags &
    Pick<SelectionFlags, "dependents"> & {
      readonly builtIns: BuiltIns;
      readonly cwd?: string;
      warn?(message: string): void;
    },
): Promise<Settings> {
  const { builtIns, warn } = options;
  const flags = Object.entries(options).filter(([name, value]) => name in SETTING_OPTIONS && value !== undefined);
  const config = withPreset({ ...written, ...Object.fromEntries(flags) }, builtIns);
  // Options can make a built-in plugin name a section or a role that does not exist.
  const isStandard = !config.plugins?.length && !config.builtins && !config.trailers;
  const remarkPlugins = remarkPluginLoader(config, file, builtIns);
  const plugins = await loadPlugins(config, file, builtIns, warn);
  if (source !== undefined) {
    const reduced = (await import("./validate.js")).validateAgainstPlugins(config, plugins, { source, warn });
    if (reduced) return resolveSettings({ config: reduced, file, source }, options);
  }
  return {
    ...config,
    ...(options.dependents === false && { updateDependents: "never" }),
    templateFolder: options.template === undefined ? file && path.dirname(file) : (options.cwd ?? null),
    remarkPlugins,
    plugins,
    trustPlugins: isStandard,
    usualPlaces: builtIns.usualPlaces,
    file,
  };
}

/** Applies the preset, with the user's settings taking precedence. A built-in plugin's options are merged one by one. */
function withPreset(config: Config, { presets }: BuiltIns): Config {
  const preset = presets[config.preset ?? ""];
  if (!preset) return config;
  const builtins: Record<string, boolean | object | undefined> = { ...preset.builtins };
  for (const [plugin, own] of Object.entries(config.builtins ?? {})) {
    const base = builtins[plugin];
    builtins[plugin] = own !== false && typeof base === "object" ? { ...base, ...(own === true ? {} : own) } : own;
  }
  return { ...preset, ...config, builtins };
}
