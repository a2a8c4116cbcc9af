// For Trailnote's own packages. These names may change in any release.
export { type Citable, citationTest } from "./text/citations.js";
