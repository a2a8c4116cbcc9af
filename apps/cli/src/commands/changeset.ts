import { defineCommand } from "./declaration.js";

export const changeset = defineCommand({
  name: "changeset",
  summary: "Write .changeset/*.md files from unreleased commits.",
  description:
    "Write a changeset for each unreleased entry that needs a new version, so that you can publish with Changesets. " +
    "The same commits always give the same files.",
  selectsCommits: true,
  run: async (flags) => (await import("../print/print-changesets.js")).printChangesets(flags),
});
