import { PRESET_NAMES } from "@trailnote/built-ins";
import { TrailnoteError } from "@trailnote/core";
import type { SelectionFlags } from "@trailnote/project";
import { type Command, Option } from "commander";
import type { CommonFlags } from "../terminal/flags.js";
import { commonFlags } from "./common-flags.js";

export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

const presetOption = (): Option => new Option("--preset <name>", "follow a project's convention").choices(PRESET_NAMES);

/** `revision` is how the command's one argument shows in its usage line, where it takes one. */
export function addSelectionFlags(command: Command, revision = ""): Command {
  return command
    .usage(`[options] ${revision && `${revision} `}[-- <path>...]`)
    .allowExcessArguments()
    .optionsGroup("Choosing commits:")
    .option("--package <name>", "only this package (repeatable)", collect)
    .addOption(new Option("--workspaces", "every package").conflicts("package"))
    .addOption(presetOption())
    .option("--tag-prefix <text>", "what stands before the version in a release tag")
    .option("--version-scheme <name>", "auto, semver, numeric, pep440, or a layout such as YYYY.0M.MICRO")
    .option("--first-parent", "let each merge stand for its branch")
    .addOption(new Option("--no-first-parent").hideHelp())
    .option("--release-branches", "count tags on branches that were never merged back")
    .addOption(new Option("--no-release-branches").hideHelp())
    .option("--guess", "sort commits that name no section, by their words and paths")
    .addOption(new Option("--no-guess").hideHelp())
    .option("--strict-trailers", "read only the trailers that git sees")
    .option("--allow-shallow", "go on in a shallow clone that lacks commits")
    .optionsGroup("Asking the forge:")
    .option("--forge-data", "read each commit's merged request: its labels, notes and people")
    .addOption(new Option("--no-forge-data").hideHelp())
    .option("--offline", "take those requests from the cache alone")
    .option("--forge <name>", "github, gitlab or gitea, for a host whose name does not tell")
    .option("--api-url <url>", "the API's address, which then gets the token")
    .optionsGroup("Options:");
}

export function addVersionFlags(command: Command): Command {
  return command
    .option("--pre <id>", "make it a prerelease, such as rc.1")
    .option("--as <level|version>", "major, minor, patch or a version, whatever the commits ask for");
}

/** Every flag of a command that has the selection flags, with its revision and the paths after `--`. */
export function selectionFlags<Own extends object>(command: Command): CommonFlags & SelectionFlags & Own {
  // Commander drops the "--", so the words after it are counted here.
  const dashes = process.argv.indexOf("--", 2);
  const firstPath = command.args.length - (dashes < 0 ? 0 : process.argv.length - dashes - 1);
  const [revision, ...more] = command.args.slice(0, firstPath);
  const extra = command.registeredArguments.length > 0 ? more[0] : revision;
  if (extra !== undefined) {
    const remedy = `Paths go after "--". See trailnote ${command.name()} --help.`;
    throw new TrailnoteError("bad-usage", `${command.name()} does not take the argument "${extra}"`, remedy);
  }
  return { ...command.opts<Own>(), ...commonFlags(command), revision, paths: command.args.slice(firstPath) };
}
