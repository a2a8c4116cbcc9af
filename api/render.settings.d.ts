import { markupOf, templateFor } from "@trailnote/core/internal";

declare const FORMAT_PLACEHOLDERS: Readonly<Record<"entryFormat" | "headingFormat", readonly string[]>>;
export { FORMAT_PLACEHOLDERS, markupOf, templateFor };