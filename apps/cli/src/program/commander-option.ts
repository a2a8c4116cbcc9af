import type { Option as Declared } from "@trailnote/project/internal";
import { Option } from "commander";

const append = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** The flag for a declared option, followed by its `--no-` form if it has one. */
export function commanderOptions(name: string, declared: Declared): Option[] {
  const { type, placeholder, choices, conflicts } = declared;
  const flag = declared.flag ?? `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const description = type === "list" ? `${declared.description} Can be repeated.` : declared.description;
  const option = new Option(placeholder ? `${flag} ${placeholder}` : flag, description);
  if (type === "list") option.argParser(append);
  if (choices) option.choices(choices);
  if (conflicts) option.conflicts(conflicts);
  if (declared.default !== undefined) option.default(declared.default);

  const isNegatable = declared.negatable || (type === "boolean" && declared.isSetting);
  return isNegatable ? [option, new Option(flag.replace("--", "--no-")).hideHelp()] : [option];
}
