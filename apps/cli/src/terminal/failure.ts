import { messageOf, TrailnoteError } from "@trailnote/core";
import { errorCode } from "@trailnote/project";
import type { CommanderError } from "commander";
import { tell } from "./output.js";
import { styleFor } from "./style.js";

/** The one place where an error becomes a message and an exit status. */
export function reportFailure(error: unknown): void {
  // The program that reads our output has stopped reading, as `head` does. That is not an error.
  if (errorCode(error) === "EPIPE") return;
  if (errorCode(error)?.startsWith("commander.")) {
    // Commander has printed its own message, or the help.
    process.exitCode = (error as CommanderError).exitCode === 0 ? 0 : 2;
    return;
  }
  process.exitCode = 2;
  tell(messageOf(error), `${styleFor("stderr").red("error:")} `);
  if (error instanceof TrailnoteError) tell(error.remedy);
  else if (errorCode(error) === undefined)
    tell("This may be a fault in Trailnote. Set TRAILNOTE_DEBUG=1 to see a stack trace.");
  if (process.env.TRAILNOTE_DEBUG) tell(process.getBuiltinModule("node:util").inspect(error));
}
