import { type CommandOutline, type FlagOutline, LIST_REFS, type ProgramOutline, type Values } from "./outline.js";

const quote = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;

/** The arguments of `complete` that offer these values. */
function offer({ words, source }: Values): string {
  const listed = { files: [], folders: ["(__fish_complete_directories)"], refs: ["(__trailnote_refs)"] };
  const candidates = [...words, ...(source ? listed[source] : [])];
  const files = source === "files" ? "--force-files" : "--no-files";
  return candidates.length > 0 ? `${files} -a ${quote(candidates.join(" "))}` : files;
}

const completeIn = (command: string): string => `complete -c trailnote -n ${quote(`__trailnote_in ${command}`.trim())}`;

function flagLine(command: string, { name, description, values }: FlagOutline): string {
  const spelling = name.startsWith("--") ? `-l ${name.slice(2)}` : `-s ${name.slice(1)}`;
  return `${completeIn(command)} ${spelling} -d ${quote(description)}${values ? ` -r ${offer(values)}` : ""}`;
}

const flagLines = ({ name, flags }: CommandOutline): string[] => flags.map((flag) => flagLine(name, flag));

export function fishScript({ top, commands }: ProgramOutline): string {
  const flagsWithValues = top.flags.filter((flag) => flag.values).map((flag) => flag.name);
  const lines = [
    ...commands.map(({ name, summary }) => `${completeIn("")} --no-files -a ${name} -d ${quote(summary)}`),
    ...flagLines(top),
    ...commands.flatMap((command) => [`${completeIn(command.name)} ${offer(command.values)}`, ...flagLines(command)]),
  ];
  return `# Completion for trailnote. To load it: trailnote completion fish > ~/.config/fish/completions/trailnote.fish

# Succeeds if the line so far names this command or, with no argument, names none. After --, fish completes files.
function __trailnote_in
    set -l found
    set -l previous
    for word in (commandline -opc)[2..]
        test "$word" = -- && return 1
        if contains -- $word ${commands.map(({ name }) => name).join(" ")}
            contains -- "$previous" ${flagsWithValues.join(" ")} || set -a found $word
        end
        set previous $word
    end
    test "$found[1]" = "$argv[1]"
end

# In a range, complete the revision after the dots.
function __trailnote_refs
    set -l start (string match -r -- '^.*\\.\\.' (commandline -ct))
    for ref in (command -q git && ${LIST_REFS})
        echo "$start$ref"
    end
end

${lines.join("\n")}
`;
}
