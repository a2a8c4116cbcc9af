// A CI runner reads a step's output for commands: `::add-mask::` at the start of a line, `##[error]` or `##vso[…]`
// anywhere. Commit text could spell one, so one of its characters is escaped in the syntax of the output.
import { fstatSync } from "node:fs";

/** Each of these runners sets its variable, and takes commands from the log. */
const RUNNERS = ["GITHUB_ACTIONS", "GITEA_ACTIONS", "FORGEJO_ACTIONS", "TF_BUILD", "TEAMCITY_VERSION"];
const COMMAND = /^[^\S\r\n]*:(?=:)|##(?:vso|teamcity)?\[/gim;

const ESCAPES = {
  text: (character: string) => `\\${character}`,
  json: (character: string) => `\\u00${character.charCodeAt(0).toString(16)}`,
  xml: (character: string) => `&#${character.charCodeAt(0)};`,
};

export type OutputSyntax = keyof typeof ESCAPES;

export function escapeCiCommands(text: string, syntax: OutputSyntax = "text"): string {
  return text.replace(COMMAND, (found) => found.slice(0, -1) + ESCAPES[syntax](found.slice(-1)));
}

/** Whether standard output may be a CI log. A runner reads it through a pipe, so output to a file is left alone. */
export function mayPrintToCiLog(): boolean {
  if (!RUNNERS.some((name) => process.env[name])) return false;
  try {
    return !fstatSync(1).isFile();
  } catch {
    return true; // Windows hands down some handles that can be written to but not inspected.
  }
}
