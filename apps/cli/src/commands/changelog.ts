import { CHANGELOG_OPTIONS } from "@trailnote/apply/internal";
import { NOTES_OPTIONS } from "@trailnote/project/internal";
import { defineCommand, NOTES_FORMAT } from "./declaration.js";

export const changelog = defineCommand({
  name: "changelog",
  summary: "Print every release, or update CHANGELOG.md.",
  description: "Print the unreleased changes and then every release, newest first.",
  examples: ["trailnote changelog --write", "trailnote changelog --format html > changelog.html"],
  argument: { placeholder: "[revision|range]", description: "Read this part of the history instead of all of HEAD's." },
  options: { format: NOTES_FORMAT, ...NOTES_OPTIONS, ...CHANGELOG_OPTIONS },
  selectsCommits: true,
  async run(flags) {
    const usesFile = (flags.write ?? flags.check ?? flags.rebuild) !== undefined;
    if (usesFile) await (await import("../print/print-changelog-changes.js")).printChangelogChanges(flags);
    else await (await import("../print/print-notes.js")).printChangelog(flags);
  },
});
