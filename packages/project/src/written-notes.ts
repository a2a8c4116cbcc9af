// What the commands that change files need of written notes. It is loaded only when they run.
export { warnOfUnusedNotes } from "./planning/unused-notes.js";
export { chooseLayout } from "./written/compose-section.js";
export { draftSection } from "./written/draft-section.js";
export { definitionFinder } from "./written/link-definitions.js";
export { placeSection } from "./written/place-section.js";
