// For Trailnote's own packages only. These names can change in any release.
export { PRESET_OPTION } from "./preset-names.js";

/** Loaded on demand, because only `init` reads another tool's configuration this way. */
export const writtenFormats = () => import("@trailnote/plugin-written/internal");
