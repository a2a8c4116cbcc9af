import type { CommonFlags } from "../commands/common-flags.js";
import type { SelectionFlags } from "../commands/selection-flags.js";
import { type Project, withProject } from "../project.js";
import { tuneCompiler } from "../tune-compiler.js";
import { warn } from "./output.js";
import { progress } from "./progress.js";

/** Runs a command's work in the project that its flags name, with warnings and progress on standard error. */
export function inProject<Result>(
  flags: CommonFlags & Pick<SelectionFlags, "preset">,
  work: (project: Project) => Promise<Result>,
): Promise<Result> {
  return withProject({ ...flags, warn, progress }, (project) => {
    tuneCompiler();
    return work(project);
  });
}
