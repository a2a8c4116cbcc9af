import { RELEASE_OPTIONS } from "@trailnote/apply/internal";
import { NOTES_OPTIONS, VERSION_OPTIONS } from "@trailnote/project/internal";
import { defineCommand, REPORT_FORMAT } from "./declaration.js";

export const release = defineCommand({
  name: "release",
  summary: "Update the changelog and versions, then commit and tag.",
  description:
    "Update the changelog and the version files, make one commit, and tag it with the notes. " +
    "The release is atomic: if a step fails, every change is undone.",
  examples: [
    "trailnote release --dry-run",
    "trailnote release --pre rc",
    "trailnote release --workspaces",
    "trailnote release --merged --push",
    "trailnote release --push --publish",
  ],
  options: { ...RELEASE_OPTIONS, ...VERSION_OPTIONS, ...NOTES_OPTIONS, format: REPORT_FORMAT },
  selectsCommits: true,
  run: async (flags) => (await import("../print/print-release.js")).printRelease(flags),
});
