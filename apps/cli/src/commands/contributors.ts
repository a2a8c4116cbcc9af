import { NOTES_OPTIONS } from "@trailnote/project/internal";
import { defineCommand, REPORT_FORMAT } from "./declaration.js";

export const contributors = defineCommand({
  name: "contributors",
  summary: "List contributors by role.",
  description: "List the people behind the commits that notes would cover, by role, with their number of commits.",
  argument: {
    placeholder: "[tag|range]",
    description: "A release tag, another revision, or a range such as v1.0.0..main.",
  },
  options: {
    all: { type: "boolean", description: "Read the whole history." },
    firstTimers: NOTES_OPTIONS.firstTimers,
    format: REPORT_FORMAT,
  },
  selectsCommits: true,
  run: async (flags) => (await import("../print/print-contributors.js")).printContributors(flags),
});
