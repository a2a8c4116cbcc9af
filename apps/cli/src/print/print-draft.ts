import { writeDrafts } from "@trailnote/apply/internal/draft";
import type { SelectionFlags } from "@trailnote/project";
import type { CommonFlags } from "../terminal/flags.js";
import { inProject } from "../terminal/in-project.js";
import { print, tell } from "../terminal/output.js";
import { styleFor } from "../terminal/style.js";
import { diffOf } from "./preview.js";

export async function printDraft(
  flags: CommonFlags & SelectionFlags & { dryRun?: boolean | undefined },
): Promise<void> {
  const drafts = await inProject(flags, (project) => writeDrafts(project, flags));
  if (drafts.length === 0) tell("No change lacks an entry.");
  for (const draft of drafts) {
    if (flags.dryRun) print(`${diffOf(draft, styleFor("stdout"))}\n`);
    else
      tell(
        `Added ${draft.count === 1 ? "1 entry" : `${draft.count} entries`} to ${draft.path}. Edit the file, then commit it.`,
      );
  }
}
