// For Trailnote's own packages only. These names can change in any release.
export { planAdditions } from "./plan-notes.js";
