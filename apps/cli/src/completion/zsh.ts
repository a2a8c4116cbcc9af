import type { Values } from "./outline.js";
import { type CommandOutline, type FlagOutline, LIST_REFS, type ProgramOutline, shellQuote } from "./outline.js";

const COMPLETERS = { files: "_files", folders: "_files -/", refs: "_trailnote_refs" };

/** The last part of an `_arguments` specification. */
function action({ words, source }: Values): string {
  const list = `(${words.join(" ")})`;
  if (source === null) return words.length > 0 ? list : "()";
  if (words.length === 0) return COMPLETERS[source];
  return `{compadd ${words.join(" ")}; ${COMPLETERS[source]}}`;
}

function flagSpecification({ name, description, values, isValueOptional }: FlagOutline): string {
  const help = `[${description.replace(/[\\[\]:]/g, "\\$&")}]`;
  if (values === null) return `*${name}${help}`;
  return `*${name}${name.startsWith("--") ? "=" : ""}${help}${isValueOptional ? "::" : ":"}value:${action(values)}`;
}

function completeCommand({ flags }: CommandOutline, rest: string): string {
  const specifications = [...flags.map(flagSpecification), rest].map(shellQuote);
  return `_arguments \\\n        ${specifications.join(" \\\n        ")} ;;`;
}

export function zshScript({ top, commands }: ProgramOutline): string {
  const flagsWithValues = top.flags.filter((flag) => flag.values).map((flag) => flag.name);
  const cases = commands.map(
    (command) => `    ${command.name})\n      ${completeCommand(command, `*:argument:${action(command.values)}`)}`,
  );
  return `#compdef trailnote
# To load this, add a line to ~/.zshrc, after compinit: eval "$(trailnote completion zsh)"
_trailnote_refs() {
  local -a refs expl
  refs=(\${(f)"$(${LIST_REFS})"})
  # In a range, complete the revision after the dots.
  compset -P '*..'
  _wanted refs expl revision compadd -a refs
}

_trailnote_commands() {
  local -a names=(
    ${commands.map(({ name, summary }) => shellQuote(`${name}:${summary}`)).join("\n    ")}
  )
  _describe command names
}

_trailnote() {
  local command at
  for ((at = 2; at < CURRENT; at++)); do
    case $words[at] in
      --) _files; return ;;
      ${flagsWithValues.join("|")}) at=$((at + 1)) ;;
      ${commands.map(({ name }) => name).join("|")}) command=\${command:-$words[at]} ;;
    esac
  done

  case $command in
${cases.join("\n")}
    *)
      ${completeCommand(top, "*:command:_trailnote_commands")}
  esac
}

# Zsh runs this file as a function when it finds it as _trailnote in $fpath.
if [[ $funcstack[1] == _trailnote ]]; then _trailnote "$@"; else compdef _trailnote trailnote; fi
`;
}
