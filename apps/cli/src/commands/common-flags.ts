import { statSync } from "node:fs";
import path from "node:path";
import { TrailnoteError } from "@trailnote/core";
import { type Command, Option } from "commander";
import type { CommonFlags } from "../terminal/flags.js";

/** Declared on the program, so they may stand before or after the command's name. */
export function addCommonFlags(program: Command): Command {
  return program
    .option("-C <dir>", "run as if started in <dir>", (dir: string, from?: string) => path.resolve(from ?? "", dir))
    .option("--config <file>", "read this configuration file")
    .addOption(
      new Option("--backend <name>", "how to read the repository").choices(["auto", "embedded", "git"]).default("auto"),
    );
}

export function commonFlags(command: Command): CommonFlags {
  const { C: cwd = process.cwd(), config, backend } = command.optsWithGlobals();
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
    throw new TrailnoteError("no-folder", `there is no folder ${cwd}`, "Check the path given to -C.");
  }
  return { cwd, config, backend };
}
