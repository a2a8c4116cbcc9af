import type { PresetName } from "./preset-names.js";
import type { Config } from "./schema.js";

const PRESETS: Readonly<Record<PresetName, Config>> = {
  gitlab: { builtins: { category: { required: true } } },
  gerrit: { builtins: { "release-note": { required: true } } },
  kernel: { builtins: { conventional: false }, credits: "all" },
  milestoner: {
    builtins: {
      category: {
        verbs: { Added: "added", Updated: "changed", Fixed: "fixed", Removed: "removed", Refactored: "changed" },
      },
      semver: { sections: false },
    },
  },
  openstack: {
    builtins: { fixes: { fixKeys: ["Closes-Bug"], referenceKeys: ["Partial-Bug", "Related-Bug"] } },
    defaultBump: "patch",
  },
};

/** The preset's settings under the user's own. A built-in plugin's options merge one by one. */
export function withPreset(config: Config, name: PresetName | undefined = config.preset): Config {
  if (name === undefined) return config;
  const preset = PRESETS[name];
  const builtins: Record<string, boolean | object | undefined> = { ...preset.builtins };
  for (const [plugin, own] of Object.entries(config.builtins ?? {})) {
    const base = builtins[plugin];
    builtins[plugin] = own !== false && typeof base === "object" ? { ...base, ...(own === true ? {} : own) } : own;
  }
  return { ...preset, ...config, preset: name, builtins };
}
