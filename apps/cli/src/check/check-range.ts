import { legible, subjectOf, TrailnoteError } from "@trailnote/core";
import { createChecker, planNotes } from "@trailnote/release";
import { planOptions } from "../plan-options.js";
import { inProject } from "../terminal/in-project.js";
import { type CheckFlags, type PlacedFinding, report } from "./report.js";

export async function checkRange(flags: CheckFlags): Promise<void> {
  if (flags.fix) {
    const remedy = "Reword the commit, or correct it from a later one with an Amends trailer.";
    throw new TrailnoteError("bad-usage", "--fix mends only a message file, named with --file", remedy);
  }
  await inProject(flags, async (project) => {
    const { history, settings } = project;
    const checker = createChecker({
      ...settings,
      requiredTrailers: [...(settings.requiredTrailers ?? []), ...(flags.require ?? [])],
    });
    const { releases } = await planNotes(history, await planOptions(project, flags));
    const findings: PlacedFinding[] = [];
    for (const id of new Set(releases.flatMap(({ commits }) => commits))) {
      const commit = await history.commit(id);
      for (const finding of checker.check(commit))
        findings.push({ ...finding, commit: id, subject: legible(subjectOf(commit.message)) });
    }
    report(findings, flags);
  });
}
