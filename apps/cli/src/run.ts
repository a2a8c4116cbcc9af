import { TrailnoteError } from "@trailnote/core";
import { reportFailure } from "./terminal/failure.js";

const PROGRAM_FLAG = /^(?:-[ChV]|--(?:config|backend|help|version)(?:=|$))/;

/** The most common calls skip commander. Loading it would double a commit hook's work, and add 10% to short notes. */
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

// Node would exit with status 0 if a promise is pending and nothing is left that could settle it.
const reportStall = (): void =>
  reportFailure(
    new TrailnoteError(
      "bad-plugin",
      "Trailnote is waiting for a promise that never settles",
      "Check the async hooks in your plugins.",
    ),
  );
process.once("beforeExit", reportStall);
main(process.argv.slice(2))
  .catch(reportFailure)
  .finally(() => process.off("beforeExit", reportStall));
