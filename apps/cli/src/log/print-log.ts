import { type History, openHistory } from "@trailnote/history";
import type { GitArguments } from "../commands/git-flags.js";
import { bufferedOutput } from "../terminal/buffered-output.js";
import { contextReader } from "./context-reader.js";
import { readLogStyle } from "./log-style.js";
import { noteReader } from "./note-reader.js";
import { selectCommits } from "./select-commits.js";

export async function printLog(args: GitArguments): Promise<void> {
  const history = await openHistory(args);
  try {
    await printCommits(history, args);
  } finally {
    await history.close();
  }
}

async function printCommits(history: History, args: GitArguments): Promise<void> {
  const style = readLogStyle(args.flags, history.config);
  const { name, format, newline } = style.pretty;
  const notesOf = style.showsNotes ? await noteReader(history, args.flags) : undefined;
  const contextOf = await contextReader(history, args, format, notesOf, style);
  const output = bufferedOutput();
  let separator = "";
  try {
    for await (const shown of await selectCommits(history, args, { useMailmap: style.useMailmap, notesOf })) {
      // A reflog's message brings its own line end, even under -z.
      const terminator = name === "oneline" && shown.reflog ? "\n" : newline === "after" ? style.delimiter : "";
      output.write(separator + style.recode(format(shown.commit, await contextOf(shown))) + terminator);
      if (newline === "between") separator = style.delimiter;
    }
  } finally {
    output.flush();
  }
}
