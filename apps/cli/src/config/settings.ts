import type { Plugin } from "@trailnote/core";
import { type ConfigSearch, findConfig } from "./find.js";
import { loadPlugins } from "./plugins.js";
import type { PresetName } from "./preset-names.js";
import { withPreset } from "./presets.js";
import type { Config } from "./schema.js";

/** The configuration as it is used: its preset applied and its plugins loaded. */
export type Settings = Omit<Config, "plugins" | "builtins" | "trailers" | "$schema"> & {
  readonly plugins: readonly Plugin[];
  readonly trustPlugins: boolean;
};

export async function resolveSettings(written: Config, from: string | null, preset?: PresetName): Promise<Settings> {
  const config = withPreset(written, preset);
  // Options can make a built-in plugin name a section or a role that does not exist.
  const isStandard = !config.plugins?.length && !config.builtins && !config.trailers;
  return { ...config, plugins: await loadPlugins(config, from), trustPlugins: isStandard };
}

export async function loadSettings(search: ConfigSearch, preset?: PresetName): Promise<Settings> {
  const { config, file } = await findConfig(search);
  return resolveSettings(config, file, preset);
}
