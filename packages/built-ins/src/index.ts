export { defineConfig } from "./authoring.js";
export { builtIns } from "./built-ins.js";
/** @internal */
export { PRESET_NAMES, type PresetName } from "./preset-names.js";
export type { Config } from "./schema.js";
