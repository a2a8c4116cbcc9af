import { someOf } from "@trailnote/core";
import type { Discovery } from "../discovery.js";
import type { Repository } from "../repository.js";
import { firstConfig } from "./config-files.js";
import { readCommitParsers } from "./git-cliff-parsers.js";
import type { Options } from "./options.js";
import { fromRustRegex } from "./rust-regex.js";
import { repositoryPrefix } from "./tag-prefixes.js";
import { TEMPLATE_ADVICE, type Tool } from "./tool.js";

export const gitCliff: Tool = {
  name: "git-cliff",
  sortsCommits: true,
  find: (project) =>
    firstConfig(project, [
      "cliff.toml",
      ".cliff.toml",
      ".config/cliff.toml",
      ".github/cliff.toml",
      "cliff.yaml",
      ["Cargo.toml", "workspace", "metadata", "git-cliff"],
      ["Cargo.toml", "package", "metadata", "git-cliff"],
      ["pyproject.toml", "tool", "git-cliff"],
    ]),
  async read(options, repository) {
    const git = options.table("git");
    const discoveries = [
      ...readPaths(git),
      ...readCommitParsers(git),
      ...readTagPattern(git, repository),
      ...readIgnoredTags(git, repository),
      ...readLinkParsers(git),
      ...readBump(options),
    ];

    const changelog = options.table("changelog");
    const output = changelog.text("output");
    if (output) discoveries.push({ found: `The changelog is ${output} (output).`, config: { changelog: output } });
    for (const key of ["header", "body", "footer", "postprocessors"])
      changelog.skip(key, TEMPLATE_ADVICE, { unless: [[], ""] });
    changelog.unneeded("trim", "render_always");
    options.skip("remote", 'To read pull requests from the forge, set "forgeData": true.');

    git.unneeded("topo_order", "topo_order_commits", "use_branch_tags", "date_order");
    git.skip("sort_commits", "Entries are listed newest first.", { unless: ["newest"] });
    git.skip(
      "commit_preprocessors",
      'References such as #12 are linked anyway. To reword subjects, write a rule with "text".',
      { unless: [[]] },
    );
    git.skip("recurse_submodules", "The commits of submodules are not read.", { unless: [false] });
    for (const key of ["require_conventional", "fail_on_unmatched_commit"]) {
      git.skip(key, "No commit stops the notes. `trailnote check` checks commit messages.", { unless: [false] });
    }
    return discoveries;
  },
};

function readPaths(git: Options): Discovery[] {
  const [included = [], excluded = []] = [git.texts("include_paths"), git.texts("exclude_paths")];
  const lists = [included.map((glob) => `!${glob}`), excluded].filter((paths) => paths.length > 0);
  const rules = lists.map((paths) => ({ paths, hide: true, bump: "none" as const }));
  const found = "Only commits that change certain paths count (include_paths, exclude_paths).";
  return rules.length > 0 ? [{ found, config: { rules } }] : [];
}

/** The option's regular expression. An empty one turns the option off. */
function expressionAt(git: Options, key: string): { source: string; expression: RegExp } | undefined {
  const source = git.text(key);
  const expression = source ? fromRustRegex(source)?.expression : undefined;
  if (source && !expression)
    git.skip(key, 'JavaScript cannot read this regular expression. Set "tagPrefix" or "ignoreTags".');
  return source && expression ? { source, expression } : undefined;
}

function readTagPattern(git: Options, repository: Repository): Discovery[] {
  // Before git-cliff 1.4 this was a glob, such as v[0-9]*. Read as an expression, that matches the same releases.
  const { source, expression } = expressionAt(git, "tag_pattern") ?? {};
  if (source === undefined || !expression) return [];
  const matching = repository.tags.filter(({ name }) => expression.test(name));
  const prefixes = [...new Set(matching.map(({ prefix }) => prefix))];
  const literalStart = /^\^?([\w@/-]*)(?:\[0-9\]|\\d|\.?\*)/.exec(source)?.[1];
  const [current] = repository.survey.prefixes;
  const prefix = prefixes.find((one) => one === current) ?? prefixes[0] ?? (literalStart || undefined);
  const discoveries = prefix === undefined ? [] : repositoryPrefix(repository, prefix, "tag_pattern");

  // A prerelease folds into its stable release whether the pattern matches it or not.
  const ignoreTags = repository.tags
    .filter((tag) => tag.prefix === prefix && tag.version.prerelease.length === 0 && !matching.includes(tag))
    .map(({ name }) => name);
  if (matching.length === 0 || ignoreTags.length === 0) return discoveries;
  return [
    ...discoveries,
    { found: `These tags are not releases (tag_pattern): ${someOf(ignoreTags)}.`, config: { ignoreTags } },
  ];
}

function readIgnoredTags(git: Options, { tags }: Repository): Discovery[] {
  return ["skip_tags", "ignore_tags"].flatMap((key) => {
    const { source, expression } = expressionAt(git, key) ?? {};
    if (source === undefined || !expression) return [];
    const globs = globsFor(source);
    if (!globs)
      git.skip(key, 'Only the tags that match today are listed in "ignoreTags". Add a glob there for later ones.');
    const ignoreTags = globs ?? tags.map(({ name }) => name).filter((name) => expression.test(name));
    const difference = key === "skip_tags" ? " Their commits are listed under the next release." : "";
    return ignoreTags.length > 0
      ? [{ found: `Some tags are not releases (${key}).${difference}`, config: { ignoreTags } }]
      : [];
  });
}

/** Globs for an expression that has only alternatives, anchors, `.*` and plain text. A lone dot is taken as typed. */
function globsFor(source: string): string[] | undefined {
  const globs = source
    .split("|")
    .filter(Boolean)
    .map((choice) => {
      const start = choice.startsWith("^") ? "" : "*";
      const end = choice.endsWith("$") ? "" : "*";
      const text = choice.replace(/^\^|\$$/g, "");
      const isPlain = /^(?:[\w@/-]|\\?\.|\.[*+])+$/.test(text);
      return isPlain
        ? `${start}${text.replace(/\.[*+]/g, "*").replaceAll("\\", "")}${end}`.replace(/\*+/g, "*")
        : undefined;
    });
  return globs.every((glob) => glob !== undefined) ? globs : undefined;
}

function readLinkParsers(git: Options): Discovery[] {
  const references: Record<string, string> = {};
  let issue: string | undefined;
  for (const parser of git.tables("link_parsers") ?? []) {
    const pattern = fromRustRegex(parser.text("pattern") ?? "");
    const href = parser.text("href") ?? "";
    const usesWholeMatch = /\$\{?0/.test(href);
    const url = href.replace(usesWholeMatch ? /\$(?:0|\{0\})/g : /\$(?:1(?!\d)|\{1\})/g, "{id}");
    if (!pattern || pattern.expression.ignoreCase || !/^https?:\/\/[^\s${}]*(?:\{id\}[^\s${}]*)*$/.test(url)) {
      parser.skipAll('Add it to "links.references", where the URL takes the first group of the expression as {id}.');
      continue;
    }
    parser.skip("text", "A reference is shown as it was written.");
    if (/^#\((?:\\d|\[0-9\])\+\)$/.test(pattern.source) && !usesWholeMatch) issue = url;
    else references[usesWholeMatch ? `(${pattern.source})` : pattern.source] = url;
  }
  const links = { ...(issue !== undefined && { issue }), ...(Object.keys(references).length > 0 && { references }) };
  return Object.keys(links).length > 0 ? [{ found: "References are linked (link_parsers).", config: { links } }] : [];
}

/** With no `[bump]` table, the project probably chooses its versions without git-cliff, so its defaults do not apply. */
function readBump(options: Options): Discovery[] {
  if (options.peek("bump") === undefined) return [];
  const bump = options.table("bump");
  const discoveries: Discovery[] = [];
  if (bump.flag("breaking_always_bump_major") ?? true) {
    discoveries.push({
      found: "Below 1.0.0, a breaking change gives 1.0.0 (breaking_always_bump_major).",
      config: { majorBelowOne: true },
    });
  }
  if (bump.flag("features_always_bump_minor") === false) {
    discoveries.push({
      found: "Below 1.0.0, a feature gives a patch (features_always_bump_minor).",
      config: { minorBelowOne: false },
    });
  }
  for (const key of ["initial_tag", "bump_type"]) bump.skip(key, "To choose the version or the bump, pass --as.");
  for (const key of ["custom_major_increment_regex", "custom_minor_increment_regex", "no_increment_regex"]) {
    bump.skip(key, 'Give the matching rule or section a "bump".');
  }
  return discoveries;
}
