// For Trailnote's own packages only. These names can change in any release.
export { readTowncrierConfig } from "./towncrier/config.js";
