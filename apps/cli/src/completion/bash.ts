import { type CommandOutline, LIST_REFS, type ProgramOutline, shellQuote, type Values } from "./outline.js";

const offer = ({ words, source }: Values): string => `words=${shellQuote(words.join(" "))} source=${source ?? ""}`;

function commandCase({ name, flags, values }: CommandOutline): string {
  const flagNames = flags.map((flag) => flag.name).join(" ");
  const valueCases = flags.flatMap((flag) => (flag.values ? `        ${flag.name}) ${offer(flag.values)} ;;\n` : []));
  return `    ${shellQuote(name)})
      flags=${shellQuote(flagNames)}
      case $previous in
${valueCases.join("")}        *) ${offer(values)} ;;
      esac ;;
`;
}

/** The script needs neither the bash-completion package nor a newer bash than the 3.2 that comes with macOS. */
export function bashScript({ top, commands }: ProgramOutline): string {
  const flagsWithValues = top.flags.filter((flag) => flag.values).map((flag) => flag.name);
  return `# Completion for trailnote. To load it, add this line to ~/.bashrc: eval "$(trailnote completion bash)"
_trailnote() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD - 1]}
  local command= has_dashes= flags= words= source= start= candidate at
  # Bash splits --flag=value into three words.
  if [[ $current == = ]]; then current=; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD - 2]}; fi

  for ((at = 1; at < COMP_CWORD; at++)); do
    case \${COMP_WORDS[at]} in
      --) has_dashes=1 ;;
      ${flagsWithValues.join("|")}) at=$((at + 1)) ;;
      ${commands.map(({ name }) => name).join("|")}) command=\${command:-\${COMP_WORDS[at]}} ;;
    esac
  done

  case $command in
${[top, ...commands].map(commandCase).join("")}  esac
  if [[ $has_dashes ]]; then words= source=files; elif [[ $current == -* ]]; then words=$flags source=; fi

  COMPREPLY=()
  for candidate in $words; do [[ $candidate == "$current"* ]] && COMPREPLY+=("$candidate"); done
  case $source in
    files | folders)
      compopt -o filenames 2>/dev/null
      while IFS= read -r candidate; do COMPREPLY+=("$candidate"); done < <(
        if [[ $source == files ]]; then compgen -f -- "$current"; else compgen -d -- "$current"; fi
      ) ;;
    refs)
      # In a range, complete the revision after the dots. Refs do not go through compgen -W, which would expand them.
      [[ $current == *..* ]] && start=\${current%..*}..
      while IFS= read -r candidate; do
        [[ $start$candidate == "$current"* ]] && printf -v candidate %q "$start$candidate" && COMPREPLY+=("$candidate")
      done < <(${LIST_REFS}) ;;
  esac
  return 0
}
complete -F _trailnote trailnote
`;
}
