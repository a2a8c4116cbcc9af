import type { GitCommand } from "./declaration.js";

const FLAGS = {
  "-l, --list": "list tags (the only thing that this command does)",
  "--[no-]format=<format>": "atoms such as %(refname:short) %(taggerdate:short) %(trailers)",
  "-n[<lines>]": "show the first lines of each message",
  "--[no-]sort=<key>": "an atom's name or version:refname; - in front reverses (repeatable)",
  "-i, --[no-]ignore-case": "match and sort in any letter case",
  "--[no-]omit-empty": "print no line where the format gives nothing",
  "--[no-]color[=<when>]": "always, never or auto",
  "--contains [<commit>]": "only tags that contain the commit",
  "--no-contains [<commit>]": "only tags that do not",
  "--merged [<commit>]": "only tags that the commit contains",
  "--no-merged [<commit>]": "only tags that it does not",
  "--[no-]points-at [<commit>]": "only tags of the commit",
};

export const tag: GitCommand = {
  name: "tag",
  summary: "List tags in any of git's formats.",
  description: "List tags as git tag --list does. To make a tag, use trailnote release.",
  usage: "--list [options] [<pattern>...]",
  examples: ["trailnote tag --list 'v*' --sort=-version:refname --format='%(refname:short) %(contents:subject)'"],
  gitFlags: FLAGS,
  abbreviations: true,
  run: async (args) => (await import("@trailnote/git-compat/tag")).printTags(args),
};
