import { NOTES_OPTIONS } from "@trailnote/project/internal";
import { defineCommand } from "./declaration.js";

export const template = defineCommand({
  name: "template",
  summary: "Print a built-in template to start your own from.",
  description:
    "Print a built-in template. Save it under the suggested file name, because the extension decides how text is escaped.",
  examples: ["trailnote template github > notes.md.liquid"],
  argument: {
    placeholder: "[name]",
    description: "The template's name. Leave it out to list the names.",
    suggestions: NOTES_OPTIONS.template.suggestions,
  },
  run: async (_, [name]) => (await import("../print/print-template.js")).printTemplate(name),
});
