import { TrailnoteError } from "@trailnote/core";
import { reportFailure } from "./terminal/failure.js";

const PROGRAM_FLAG = /^(?:-[ChV]|--(?:config|backend|help|version)(?:=|$))/;

/** The commonest calls skip commander: it takes as long to load as all of a hook's work, and a tenth of short notes. */
async function main([command, ...words]: string[]): Promise<void> {
  const common = { cwd: process.cwd(), backend: "auto" } as const;
  const [flag, file, extra] = words;
  if (command === "check" && flag === "--file" && file && extra === undefined) {
    return (await import("./print/print-file-check.js")).printFileCheck({ ...common, format: "text", file });
  }
  if (command === "interpret-trailers" && !words.some((word) => PROGRAM_FLAG.test(word))) {
    return (await import("./commands/interpret-words.js")).interpretWords(common, words);
  }
  if (flag === undefined) {
    const flags = { ...common, paths: [] };
    if (command === "bump") return (await import("./print/print-bump.js")).printBump(flags);
    if (command === "changelog") return (await import("./print/print-notes.js")).printChangelog(flags);
    if ((command ?? "notes") === "notes") return (await import("./print/print-notes.js")).printNotes(flags);
  }
  await (await import("./program/create-program.js")).createProgram().parseAsync();
}

// Node ends with the status 0 when nothing is left that could settle a promise.
const reportStall = (): void =>
  reportFailure(
    new TrailnoteError(
      "bad-plugin",
      "the run waits for a promise that never settles",
      "Mend any async hook in your plugins.",
    ),
  );
process.once("beforeExit", reportStall);
main(process.argv.slice(2))
  .catch(reportFailure)
  .finally(() => process.off("beforeExit", reportStall));
