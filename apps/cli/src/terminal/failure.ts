import { messageOf, TrailnoteError } from "@trailnote/core";
import { errorCode } from "@trailnote/project";
import type { CommanderError } from "commander";
import { tell } from "./output.js";
import { styleFor } from "./style.js";

/** The one place where an error becomes a message and an exit status. */
export function reportFailure(error: unknown): void {
  // The reader of our output has what it wanted, as with `| head`.
  if (errorCode(error) === "EPIPE") return;
  if (errorCode(error)?.startsWith("commander.")) {
    // Commander has printed its own message, or the help.
    process.exitCode = (error as CommanderError).exitCode === 0 ? 0 : 2;
    return;
  }
  process.exitCode = 2;
  tell(messageOf(error), `${styleFor("stderr").red("error:")} `);
  if (error instanceof TrailnoteError) tell(error.remedy);
  else if (errorCode(error) === undefined) tell("This may be a fault in Trailnote. TRAILNOTE_DEBUG=1 shows where.");
  if (process.env.TRAILNOTE_DEBUG) tell(process.getBuiltinModule("node:util").inspect(error));
}
