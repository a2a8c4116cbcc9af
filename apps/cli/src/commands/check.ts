import { CHECK_OPTIONS } from "@trailnote/apply/internal";
import { defineCommand, REPORT_FORMAT } from "./declaration.js";

export const check = defineCommand({
  name: "check",
  summary: "Find trailers that would be lost or misread.",
  description:
    "Find trailers that git will not recognize, misspelt keys and invalid values. Exit with status 1 if there are any.",
  argument: {
    placeholder: "[range]",
    description: "A range such as origin/main..HEAD. The default is the commits that notes would cover.",
  },
  options: { ...CHECK_OPTIONS, format: REPORT_FORMAT },
  selectsCommits: true,
  async run({ file, ...flags }) {
    if (file === undefined) await (await import("../print/print-range-check.js")).printRangeCheck(flags);
    else await (await import("../print/print-file-check.js")).printFileCheck({ ...flags, file });
  },
});
