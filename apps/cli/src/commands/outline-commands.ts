import type { FlagTable } from "@trailnote/git-compat";
import type { Options } from "@trailnote/project/internal";
import type { CommandOutline, FlagOutline, ProgramOutline, Values } from "../completion/outline.js";
import { type CommandDeclaration, flagNames, GLOBAL_OPTIONS, HELP, SELECTION_GROUPS, VERSION } from "./declaration.js";

/** Reduces the declarations to what the completion scripts need. */
export function outlineCommands(declared: readonly CommandDeclaration[], fallback: CommandDeclaration): ProgramOutline {
  const names: Values = { words: declared.map(({ name }) => name), source: null };
  const commands = [...declared.map(outlineCommand), { name: "help", summary: HELP.command, flags: [], values: names }];
  const flags = [...outlineCommand(fallback).flags, plainFlag("--version", VERSION)];
  const values = { ...names, words: commands.map(({ name }) => name) };
  return { top: { name: "", summary: "", flags, values }, commands };
}

function outlineCommand(command: CommandDeclaration): CommandOutline {
  const { name, summary } = command;
  const global = [...ownFlags(GLOBAL_OPTIONS), plainFlag("--help", HELP.flag)];
  if ("gitFlags" in command) {
    const [argument = ""] = /<\w+>/.exec(command.usage) ?? [];
    return { name, summary, flags: [...gitFlags(command.gitFlags), ...global], values: valuesFor(argument) };
  }
  const { options = {}, selectsCommits, argument } = command;
  const groups = [options, ...(selectsCommits ? Object.values(SELECTION_GROUPS) : [])];
  const values = valuesFor(argument?.placeholder ?? "", argument?.suggestions);
  return { name, summary, flags: [...groups.flatMap(ownFlags), ...global], values };
}

function ownFlags(options: Options): FlagOutline[] {
  return Object.entries(options).flatMap(([key, option]) => {
    const { description, placeholder, choices, suggestions } = option;
    const { flag, negation } = flagNames(key, option);
    const outline = placeholder
      ? flagWithValue(flag, description, placeholder, choices ?? suggestions)
      : plainFlag(flag, description);
    return negation ? [outline, plainFlag(negation, `Turn off ${flag}.`)] : [outline];
  });
}

function gitFlags(table: FlagTable): FlagOutline[] {
  const visible = Object.entries(table).filter(([, description]) => description !== "");
  return visible.flatMap(([spelling, description]) => {
    // As in git, the optional value of `--notes[=<ref>]` or `-n[<lines>]` cannot be a separate word.
    const [, names = "", placeholder] = /^(.*?)(?:[= ](\[?<.*)|\[=?<.*)?$/.exec(spelling) ?? [];
    return names.split(", ").flatMap((name) => {
      const flag = name.replace("[no-]", "");
      const outline = placeholder ? flagWithValue(flag, description, placeholder) : plainFlag(flag, description);
      return name === flag ? [outline] : [outline, plainFlag(name.replace("[no-]", "no-"), `Turn off ${flag}.`)];
    });
  });
}

function plainFlag(name: string, description: string): FlagOutline {
  return { name, description, values: null, isValueOptional: false };
}

function flagWithValue(name: string, description: string, placeholder: string, words?: readonly string[]): FlagOutline {
  return { name, description, values: valuesFor(placeholder, words), isValueOptional: placeholder.startsWith("[") };
}

/** A placeholder's words say what kind of value it stands for. */
function valuesFor(placeholder: string, words: readonly string[] = []): Values {
  if (/\bfile\b/.test(placeholder)) return { words, source: "files" };
  if (/\bdir\b/.test(placeholder)) return { words, source: "folders" };
  return { words, source: /\b(?:tag|range|revision|commit|branch)\b/.test(placeholder) ? "refs" : null };
}
