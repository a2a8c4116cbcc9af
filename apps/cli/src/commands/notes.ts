import { NOTES_OPTIONS } from "@trailnote/project/internal";
import { defineCommand, NOTES_FORMAT } from "./declaration.js";

export const notes = defineCommand({
  name: "notes",
  summary: "Print the notes for one release. This is the default.",
  description:
    "Print the notes for one release. By default, they cover everything since the last stable release. " +
    "If HEAD has a release tag, they cover that release.",
  examples: ["trailnote", "trailnote notes v1.2.0 --format json", "trailnote notes --package ui -- src"],
  argument: {
    placeholder: "[tag|range]",
    description: "A release tag, another revision, or a range such as v1.0.0..main.",
  },
  options: { format: NOTES_FORMAT, ...NOTES_OPTIONS },
  selectsCommits: true,
  run: async (flags) => (await import("../print/print-notes.js")).printNotes(flags),
});
