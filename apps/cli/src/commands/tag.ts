import type { GitCommand } from "./declaration.js";

const FLAGS = {
  "-l, --list": "List tags, which is all that this command does.",
  "--[no-]format=<format>": "Format each tag with fields such as %(refname:short) %(taggerdate:short) %(trailers).",
  "-n[<lines>]": "Show the first lines of each message.",
  "--[no-]sort=<key>": "Sort by a field or by version:refname. A leading - reverses the order. Can be repeated.",
  "-i, --[no-]ignore-case": "Match and sort without regard to letter case.",
  "--[no-]omit-empty": "Print no line for a tag whose formatted text is empty.",
  "--[no-]color[=<when>]": "Use color always, never or auto.",
  "--contains [<commit>]": "List only tags that contain the commit.",
  "--no-contains [<commit>]": "List only tags that do not contain the commit.",
  "--merged [<commit>]": "List only tags that the commit contains.",
  "--no-merged [<commit>]": "List only tags that the commit does not contain.",
  "--[no-]points-at [<commit>]": "List only tags that point at the commit.",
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
