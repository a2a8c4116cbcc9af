import type { Command } from "commander";
import { formatOption } from "./format-flag.js";
import { addSelectionFlags, selectionFlags } from "./selection-flags.js";

export function addChangelogCommand(program: Command): void {
  const command = program
    .command("changelog")
    .summary("print every release, or update CHANGELOG.md")
    .description("Print every release, newest first, after any unreleased work.")
    .argument("[revision|range]", "read from here in place of HEAD")
    .addOption(formatOption())
    .option("--first-timers", "mark first contributions");
  addSelectionFlags(command, "[revision|range]").action(async () => {
    await (await import("../notes/print-notes.js")).printChangelog(selectionFlags(command));
  });
}
