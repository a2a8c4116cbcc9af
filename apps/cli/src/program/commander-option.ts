import type { Option as Declared } from "@trailnote/project/internal";
import { Option } from "commander";
import { flagNames } from "../commands/declaration.js";

const append = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** The flag for a declared option, followed by its `--no-` form if it has one. */
export function commanderOptions(name: string, declared: Declared): Option[] {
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
