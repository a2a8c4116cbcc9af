import { INTERPRET_TRAILERS_FLAGS } from "@trailnote/git-compat";
import type { GitCommand } from "./declaration.js";

export const interpretTrailers: GitCommand = {
  name: "interpret-trailers",
  summary: "Add or read the trailers in a commit message.",
  description: "Add or read trailers in message files, patches or standard input, as git interpret-trailers does.",
  usage: "[options] [<file>...]",
  examples: [
    'trailnote interpret-trailers --in-place --trailer "Fixes=#12" message.txt',
    "trailnote interpret-trailers --parse < fix.patch",
  ],
  gitFlags: INTERPRET_TRAILERS_FLAGS,
  abbreviations: true,
  run: async (args) => (await import("@trailnote/git-compat/interpret-trailers")).interpretTrailers(args),
};
