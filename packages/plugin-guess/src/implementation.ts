// The plugin imports this file on first use, so that a run without guesses does not compile the patterns.
export { foldOf } from "./dependency-updates.js";
export { guessSection } from "./guess-section.js";
