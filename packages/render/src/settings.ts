// The values that settings are validated against. A command that renders no markdown loads only this entry point.
/** @internal */
export { markupOf, templateFor } from "./markup.js";
export { FORMAT_PLACEHOLDERS } from "./shape/placeholders.js";
