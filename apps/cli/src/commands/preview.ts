import { PREVIEW_OPTIONS } from "@trailnote/apply/internal";
import { defineCommand } from "./declaration.js";

export const preview = defineCommand({
  name: "preview",
  summary: "Show what a pull request will add to the next release.",
  description:
    "Show a pull request's entries and version bumps, and the problems in its commits, title and description. In CI, the pull request is the one that started the job. Exit with status 1 if any problem is an error.",
  argument: {
    placeholder: "[range]",
    description: "A branch to preview in place of a pull request, such as origin/main..HEAD.",
  },
  options: {
    ...PREVIEW_OPTIONS,
    format: {
      type: "string",
      placeholder: "<name>",
      choices: ["markdown", "json"],
      default: "markdown",
      description: "The output format.",
    },
  },
  selectsCommits: true,
  examples: ["trailnote preview --pull-request 12", "trailnote preview origin/main..HEAD"],
  run: async (flags) => (await import("../print/print-preview.js")).printPreview(flags),
});
