import { TrailnoteError } from "@trailnote/core";
import { checkHistory } from "@trailnote/release";
import { planOptions } from "../plan-options.js";
import { inProject } from "../terminal/in-project.js";
import { type CheckFlags, report, requiredTrailers } from "./report.js";

export async function checkRange(flags: CheckFlags): Promise<void> {
  if (flags.fix) {
    const remedy = "Reword the commit, or correct it from a later one with an Amends trailer.";
    throw new TrailnoteError("bad-usage", "--fix mends only a message file, named with --file", remedy);
  }
  await inProject(flags, async (project) => {
    const options = {
      ...(await planOptions(project, flags)),
      requiredTrailers: requiredTrailers(project.settings, flags),
    };
    report(await checkHistory(project.history, options), flags);
  });
}
