import { PROPOSE_OPTIONS } from "@trailnote/apply/internal";
import { NOTES_OPTIONS, VERSION_OPTIONS } from "@trailnote/project/internal";
import { defineCommand, REPORT_FORMAT } from "./declaration.js";
import { TOKENS } from "./publish.js";

export const propose = defineCommand({
  name: "propose",
  summary: "Open or update a pull request for the next release.",
  description:
    "Push the commit that release would make to trailnote/release-<branch>, and open or update its pull request. " +
    "After that is merged, release --merged tags it. Your working tree, index and branch do not change.",
  footer: TOKENS,
  options: { ...PROPOSE_OPTIONS, ...VERSION_OPTIONS, ...NOTES_OPTIONS, format: REPORT_FORMAT },
  selectsCommits: true,
  run: async (flags) => (await import("../print/print-propose.js")).printPropose(flags),
});
