export { type Markup, markupOf, templateFor } from "@trailnote/core/internal";
