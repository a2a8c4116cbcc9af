import { type Project, withProject } from "@trailnote/project";
import type { CommonFlags } from "./flags.js";
import { withTerminal } from "./with-terminal.js";

/** Runs a command's work in the project that its flags name. */
export function inProject<Result>(flags: CommonFlags, work: (project: Project) => Promise<Result>): Promise<Result> {
  return withProject(withTerminal(flags), work);
}
