import { VERSION_OPTIONS } from "@trailnote/project/internal";
import { defineCommand } from "./declaration.js";

export const bump = defineCommand({
  name: "bump",
  summary: "Print the next version.",
  description:
    "Print the next version, and change no file. If there is nothing to release, print nothing and exit with status 0.",
  footer: "With several packages, each line has a package's name and its version.",
  argument: { placeholder: "[revision]", description: "Read the history from this revision instead of HEAD." },
  options: {
    explain: { type: "boolean", description: "List the commits that cause the bump, on standard error." },
    ...VERSION_OPTIONS,
  },
  selectsCommits: true,
  run: async (flags) => (await import("../print/print-bump.js")).printBump(flags),
});
