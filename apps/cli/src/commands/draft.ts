import { VERSION_OPTIONS } from "@trailnote/project/internal";
import { defineCommand } from "./declaration.js";

export const draft = defineCommand({
  name: "draft",
  summary: "Add the missing entries to the changelog's unreleased section.",
  description:
    "Add an entry to the changelog's unreleased section for each change that has none, so that you can edit the " +
    "notes as a page. Nothing is committed. A line that you delete or reword does not come back.",
  options: {
    dryRun: { type: "boolean", description: "Show a diff, and change nothing." },
    as: { ...VERSION_OPTIONS.as, description: "Choose among several unreleased sections by this version." },
  },
  selectsCommits: true,
  run: async (flags) => (await import("../print/print-draft.js")).printDraft(flags),
});
