import { TrailnoteError } from "@trailnote/core";
import { planOptions, withProject } from "@trailnote/project";
import type { CommitFinding } from "@trailnote/release";
import { checkHistory } from "@trailnote/release";
import { type CheckOptions, requiredTrailers } from "./check-options.js";
import { descriptionChecker } from "./description-findings.js";

export async function checkRange(flags: CheckOptions): Promise<CommitFinding[]> {
  if (flags.fix) {
    const remedy = "Reword the commit, or correct it from a later one with an Amends trailer.";
    throw new TrailnoteError("bad-usage", "--fix works only on a message file that is given with --file", remedy);
  }
  return withProject(flags, async (project) => {
    const options = {
      ...(await planOptions(project, flags)),
      requiredTrailers: requiredTrailers(project.settings, flags),
      requireEntry: flags.requireEntry,
    };
    const { checkDescription, findings } = descriptionChecker(options);
    const hookContext = options.hookContext && { ...options.hookContext, checkDescription };
    return [...(await checkHistory(project.history, { ...options, hookContext })), ...findings()];
  });
}
