// For Trailnote's own packages only. These names can change in any release.
export * from "./options/command-options.js";
