import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addCommonFlags } from "./commands/common-flags.js";

export function createProgram(): Command {
  const program = new Command("trailnote")
    .description("Release notes, changelogs, versions and credits from git trailers.")
    .version(manifest.version)
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  addCommonFlags(program);
  return program;
}
