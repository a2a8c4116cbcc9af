import { statSync } from "node:fs";
import path from "node:path";
import { TrailnoteError } from "@trailnote/core";
import { readFlags } from "@trailnote/git-compat";
import type { Option as Declared, Options } from "@trailnote/project/internal";
import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import {
  type Flags,
  flagNames,
  type GitCommand,
  GLOBAL_OPTIONS,
  HELP,
  type OwnCommand,
  SELECTION_GROUPS,
  VERSION,
} from "../commands/declaration.js";
import { COMMAND_GROUPS, DEFAULT_COMMAND } from "../commands/index.js";
import type { CommonFlags } from "../terminal/flags.js";
import { terminal } from "../terminal/terminal.js";

/** Builds the command line's parser from the commands' declarations. */
export function createProgram(): Command {
  const program = new Command("trailnote")
    .description("Release notes, changelogs, versions and credits from your git history.")
    .version(manifest.version, "-V, --version", VERSION)
    .helpOption("-h, --help", HELP.flag)
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  addOptions(program, GLOBAL_OPTIONS);
  program.hook("preSubcommand", checkCommandName);

  for (const [heading, declarations] of Object.entries(COMMAND_GROUPS)) {
    program.commandsGroup(`${heading}:`);
    for (const declared of declarations) {
      const { name, summary, description, examples, footer } = declared;
      const command = program
        .command(name, { isDefault: declared === DEFAULT_COMMAND })
        .summary(summary)
        .description(description);
      if (footer) command.addHelpText("after", `\n${footer}`);
      if (examples) command.addHelpText("after", `\nExamples:\n  ${examples.join("\n  ")}`);
      if ("gitFlags" in declared) setUpGitCommand(command, declared);
      else setUpOwnCommand(command, declared);
    }
  }
  return program.commandsGroup("Getting help:").helpCommand("help [command]", HELP.command);
}

async function checkCommandName(program: Command): Promise<void> {
  const [word] = splitAtDashes(program).before;
  const names = [...program.commands.map((command) => command.name()), "help"];
  if (word === undefined || word.startsWith("-") || names.includes(word)) return;
  await (await import("./mistyped-command.js")).refuseMistypedCommand(word, names, commonFlags(program));
}

function addOptions(command: Command, options: Options): void {
  for (const [name, declared] of Object.entries(options)) {
    for (const option of commanderOptions(name, declared)) command.addOption(option);
  }
}

const append = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** The flag for a declared option, followed by its `--no-` form if it has one. */
function commanderOptions(name: string, declared: Declared): Option[] {
  const { type, placeholder, choices, conflicts } = declared;
  const { flag, negation } = flagNames(name, declared);
  const description = type === "list" ? `${declared.description} Can be repeated.` : declared.description;
  const option = new Option(placeholder ? `${flag} ${placeholder}` : flag, description);
  if (type === "list") option.argParser(append);
  if (choices) option.choices(choices);
  if (conflicts) option.conflicts(conflicts);
  if (declared.default !== undefined) option.default(declared.default);
  return negation ? [option, new Option(negation).hideHelp()] : [option];
}

function setUpOwnCommand(command: Command, declared: OwnCommand): void {
  const { argument, options = {}, selectsCommits } = declared;
  if (argument) command.argument(argument.placeholder, argument.description);
  addOptions(command, options);
  if (selectsCommits) {
    command.usage(["[options]", argument?.placeholder, "[-- <path>...]"].filter(Boolean).join(" "));
    command.allowExcessArguments();
    for (const [heading, shared] of Object.entries(SELECTION_GROUPS)) {
      addOptions(command.optionsGroup(`${heading}:`), shared);
    }
    command.optionsGroup("Options:");
  }
  command.action(async () => {
    const { args, paths } = selectsCommits ? argumentsAndPaths(command) : { args: command.args, paths: [] };
    const flags = { ...command.opts<object>(), ...commonFlags(command), revision: args[0], paths };
    await declared.run(flags as Flags<Options>, args);
  });
}

function setUpGitCommand(command: Command, declared: GitCommand): void {
  const { name, usage, gitFlags, abbreviations } = declared;
  const visibleOptions = (): Option[] =>
    Object.entries({ ...gitFlags, "-h, --help": HELP.flag })
      .filter(([, help]) => help)
      .map(([flags, help]) => Object.assign(new Option("--flag", help), { flags }));
  command
    .usage(usage)
    .allowUnknownOption()
    .allowExcessArguments()
    .configureHelp({ ...command.configureHelp(), visibleOptions })
    .action(() => {
      const { before, after } = splitAtDashes(command);
      const words = before.filter((word) => word !== "--");
      const flags = readFlags(words, gitFlags, name, abbreviations);
      return declared.run({ ...commonFlags(command), terminal, flags, rest: after });
    });
}

/** Commander usually drops the `--`, so the words after it are counted in the original command line. */
function splitAtDashes({ args }: Command): { before: string[]; after: string[] | null } {
  const dashes = process.argv.indexOf("--", 2);
  const after = dashes < 0 ? null : process.argv.slice(dashes + 1);
  return { before: args.slice(0, args.length - (after?.length ?? 0)), after };
}

function argumentsAndPaths(command: Command): { args: string[]; paths: string[] } {
  const { before: args, after } = splitAtDashes(command);
  const [argument] = command.registeredArguments;
  const extra = argument?.variadic ? undefined : args[argument ? 1 : 0];
  if (extra !== undefined) {
    const remedy = `Paths go after "--". See trailnote ${command.name()} --help.`;
    throw new TrailnoteError("bad-usage", `${command.name()} does not take the argument "${extra}"`, remedy);
  }
  return { args, paths: after ?? [] };
}

function commonFlags(command: Command): CommonFlags {
  const { C: folders = [], config, backend } = command.optsWithGlobals();
  const cwd = path.resolve(...folders);
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
    throw new TrailnoteError("no-folder", `the folder ${cwd} does not exist`, "Check the path given to -C.");
  }
  return { cwd, config, backend };
}
