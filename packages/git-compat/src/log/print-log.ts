import { type History, openHistory } from "@trailnote/history";
import type { RefChoice } from "@trailnote/project";
import { contextReader, noteReader } from "@trailnote/project";
import { bufferedOutput } from "../buffered-output.js";
import { type GitArguments, type GitFlag, uses, valuesOf } from "../git-flags.js";
import { readLogStyle } from "./log-style.js";
import { selectCommits } from "./select-commits.js";

export async function printLog(args: GitArguments): Promise<void> {
  const history = await openHistory(args);
  try {
    await printCommits(history, args);
  } finally {
    await history.close();
  }
}

function refChoice(all: readonly GitFlag[]): RefChoice {
  const cleared = all.findLastIndex(({ name }) => name === "clear-decorations");
  const flags = all.slice(cleared + 1);
  return {
    wanted: valuesOf(flags, "decorate-refs"),
    unwanted: valuesOf(flags, "decorate-refs-exclude"),
    isCleared: cleared >= 0,
  };
}

async function printCommits(history: History, args: GitArguments): Promise<void> {
  const style = readLogStyle(args, history.config);
  const { name, format, newline } = style.pretty;
  const { cwd, flags, terminal } = args;
  const noteRefs = valuesOf(flags, "notes");
  // The default notes are shown too, unless every `--notes` flag names a ref.
  const showsDefaultNotes = noteRefs.length === 0 || noteRefs.length < uses(flags, "notes").length;
  const notesOf = style.showsNotes ? await noteReader(history, noteRefs, showsDefaultNotes) : undefined;
  const contextOf = await contextReader(history, format, {
    ...style,
    cwd,
    tell: terminal.tell,
    warn: terminal.warn,
    notesOf,
    refs: refChoice(flags),
  });
  const output = bufferedOutput(terminal);
  let separator = "";
  try {
    for await (const shown of await selectCommits(history, args, { useMailmap: style.useMailmap, notesOf })) {
      // A reflog message always ends with a newline, even with -z.
      const terminator = name === "oneline" && shown.reflog ? "\n" : newline === "after" ? style.delimiter : "";
      output.write(separator + style.recode(format(shown.commit, await contextOf(shown))) + terminator);
      if (newline === "between") separator = style.delimiter;
    }
  } finally {
    output.flush();
  }
}
