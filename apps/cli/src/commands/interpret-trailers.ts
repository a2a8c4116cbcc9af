import type { Command } from "commander";
import { FLAGS } from "../interpret-trailers/flags.js";
import { addGitFlags } from "./add-git-flags.js";

export function addInterpretTrailersCommand(program: Command): void {
  const command = program
    .command("interpret-trailers")
    .summary("add or read trailers in a message, as git does")
    .description("Add or read trailers in message files, patches or standard input, as git interpret-trailers does.")
    .usage("[options] [<file>...]")
    .addHelpText(
      "after",
      '\nExamples:\n  trailnote interpret-trailers --in-place --trailer "Fixes=#12" message.txt\n  trailnote interpret-trailers --parse < fix.patch',
    );
  addGitFlags(command, FLAGS, { abbreviations: true }, async (args) =>
    (await import("../interpret-trailers/interpret-trailers.js")).interpretTrailers(args),
  );
}
