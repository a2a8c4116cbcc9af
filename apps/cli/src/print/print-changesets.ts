import { writeChangesets } from "@trailnote/apply";
import { stripControls } from "@trailnote/core";
import type { SelectionFlags } from "@trailnote/project";
import type { CommonFlags } from "../terminal/flags.js";
import { inProject } from "../terminal/in-project.js";
import { print } from "../terminal/output.js";

export async function printChangesets(flags: CommonFlags & SelectionFlags): Promise<void> {
  for (const file of await inProject(flags, (project) => writeChangesets(project, flags)))
    print(`${stripControls(file)}\n`);
}
