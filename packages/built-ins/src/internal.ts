// For Trailnote's own packages only. These names can change in any release.
export { PRESET_OPTION } from "./preset-names.js";
