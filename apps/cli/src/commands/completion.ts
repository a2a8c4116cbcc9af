import { TrailnoteError } from "@trailnote/core";
import { print } from "../terminal/output.js";
import { type CommandDeclaration, defineCommand } from "./declaration.js";

const SCRIPTS = {
  bash: async () => (await import("../completion/bash.js")).bashScript,
  zsh: async () => (await import("../completion/zsh.js")).zshScript,
  fish: async () => (await import("../completion/fish.js")).fishScript,
};
const SHELLS = Object.keys(SCRIPTS);

/** `commands` is a function because the list includes this command. `fallback` runs when no command is named. */
export const completion = (commands: () => CommandDeclaration[], fallback: CommandDeclaration): CommandDeclaration =>
  defineCommand({
    name: "completion",
    summary: "Print a completion script for bash, zsh or fish.",
    description: "Print a script that makes your shell complete Trailnote's commands, flags and values.",
    examples: [
      'eval "$(trailnote completion bash)"   # in ~/.bashrc',
      'eval "$(trailnote completion zsh)"    # in ~/.zshrc, after compinit',
      "trailnote completion fish > ~/.config/fish/completions/trailnote.fish",
    ],
    argument: { placeholder: "<shell>", description: "The shell: bash, zsh or fish.", suggestions: SHELLS },
    async run(_, [shell = ""]) {
      if (!SHELLS.includes(shell)) {
        const remedy = `Expected one of: ${SHELLS.join(", ")}.`;
        throw new TrailnoteError("bad-usage", `there is no completion for the shell "${shell}"`, remedy);
      }
      const script = await SCRIPTS[shell as keyof typeof SCRIPTS]();
      const { outlineCommands } = await import("./outline-commands.js");
      print(script(outlineCommands(commands(), fallback)));
    },
  });
