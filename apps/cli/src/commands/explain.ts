import { defineCommand, REPORT_FORMAT } from "./declaration.js";

export const explain = defineCommand({
  name: "explain",
  summary: "Show how one commit was read.",
  description:
    "Show what each plugin read from a commit, and where the commit appears in the notes or why it was left out.",
  argument: { placeholder: "[commit]", description: "The commit to explain. The default is HEAD." },
  options: { format: REPORT_FORMAT },
  selectsCommits: true,
  run: async (flags) => (await import("../print/print-explanation.js")).printExplanation(flags),
});
