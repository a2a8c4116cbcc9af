import { writeChangelogs } from "@trailnote/apply";
import type { SelectionFlags } from "@trailnote/project";
import type { CommonFlags } from "../terminal/flags.js";
import { inProject } from "../terminal/in-project.js";

export async function printChangelogChanges(flags: CommonFlags & SelectionFlags): Promise<void> {
  if (!(await inProject(flags, (project) => writeChangelogs(project, flags)))) process.exitCode = 1;
}
