import { INTERPRET_TRAILERS_FLAGS, readFlags } from "@trailnote/git-compat";
import { interpretTrailers } from "@trailnote/git-compat/interpret-trailers";
import type { CommonFlags } from "../terminal/flags.js";
import { terminal } from "../terminal/terminal.js";

/** Runs `interpret-trailers` without commander. The words must not include any of Trailnote's global flags. */
export function interpretWords(common: CommonFlags, words: string[]): Promise<void> {
  const rest = words.includes("--") ? words.splice(words.indexOf("--")).slice(1) : null;
  return interpretTrailers({
    ...common,
    terminal,
    flags: readFlags(words, INTERPRET_TRAILERS_FLAGS, "interpret-trailers", true),
    rest,
  });
}
