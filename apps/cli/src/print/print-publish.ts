import { type PublishOutcome, runPublish } from "@trailnote/apply";
import { stripControls } from "@trailnote/core";
import type { SelectionFlags } from "@trailnote/project";
import type { CommonFlags, ReportFlags } from "../terminal/flags.js";
import { inProject } from "../terminal/in-project.js";
import { print, printJson } from "../terminal/output.js";
import { styleFor } from "../terminal/style.js";

type Report = PublishOutcome["releases"][number];

const VERBS = { created: "Created", updated: "Updated", unchanged: "Unchanged", published: "Published" };

export function printPublish(
  flags: CommonFlags & SelectionFlags & ReportFlags & { tags: readonly string[] },
): Promise<void> {
  return inProject(flags, async (project) => {
    if (flags.format === "json") return printJson(await runPublish(project, flags));
    let count = 0;
    await runPublish(project, flags, (report) => {
      if (report.action === "dry-run" && count++ > 0) print("\n");
      printPublished(report);
    });
  });
}

/** Prints what was done for one tag or, in a dry run, its notes. */
export function printPublished({ tag, action, url, notes, plugins = [], assets = [], comments = [] }: Report): void {
  if (action === "dry-run") {
    print(notes);
    return;
  }
  print(`${styleFor("stdout").green(VERBS[action])} ${stripControls(url ? `${tag}: ${url}` : tag)}\n`);
  for (const one of plugins) if (one.url && one.url !== url) print(stripControls(`  ${one.plugin}: ${one.url}\n`));
  for (const one of assets) print(stripControls(`  ${one.name}: ${one.action}\n`));
  if (comments.length > 0) print(`  Commented on ${comments.join(", ")}\n`);
}
