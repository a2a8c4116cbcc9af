import type { CommonFlags } from "../commands/common-flags.js";
import { readFlags } from "../commands/git-flags.js";
import { FLAGS } from "./flags.js";
import { interpretTrailers } from "./interpret-trailers.js";

/** Runs the command on arguments that hold none of the program's own flags. */
export function interpretWords(common: CommonFlags, words: string[]): Promise<void> {
  const rest = words.includes("--") ? words.splice(words.indexOf("--")).slice(1) : null;
  return interpretTrailers({ ...common, flags: readFlags(words, FLAGS, "interpret-trailers", true), rest });
}
