import type { Command } from "commander";
import { addGitFlags } from "./git-flags.js";

const FLAGS = {
  "--[no-]trailer=<key[=value]>": "add this trailer (repeatable)",
  "--[no-]where=<place>": "for later trailers: end, start, after or before",
  "--[no-]if-exists=<action>": "for later trailers: addIfDifferentNeighbor, addIfDifferent, add, replace or doNothing",
  "--[no-]if-missing=<action>": "for later trailers: add or doNothing",
  "--[no-]collect": "add a trailer for each commit.trailer.<key> setting and GIT_COMMIT_TRAILER_<KEY> variable",
  "--[no-]in-place": "edit the files and print nothing",
  "--[no-]trim-empty": "drop trailers that have no value",
  "--[no-]only-trailers": "print the trailers alone",
  "--[no-]only-input": "add no trailer from the configuration",
  "--[no-]unfold": "put each value on one line",
  "--parse": "the same as --only-trailers --only-input --unfold",
  "--[no-]divider": "end the message at a --- line, as in a patch (the default)",
};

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
