import type { Config } from "@trailnote/built-ins";
import type { Discovery } from "../discovery.js";
import { isTable } from "../discovery.js";
import type { Repository } from "../repository.js";
import { firstConfig } from "./config-files.js";
import type { Options } from "./options.js";
import { readCommitRules } from "./semantic-release-rules.js";
import { repositoryPrefix } from "./tag-prefixes.js";
import { TEMPLATE_ADVICE, type Tool } from "./tool.js";

const SCRIPTS = ["js", "cjs", "mjs", "ts"];
const RC_ENDINGS = ["", ".json", ".yaml", ".yml", ...SCRIPTS.map((extension) => `.${extension}`)];
const FILES = [
  ...RC_ENDINGS.map((ending) => `.releaserc${ending}`),
  ...RC_ENDINGS.map((ending) => `.config/releaserc${ending}`),
  ...SCRIPTS.map((extension) => `release.config.${extension}`),
];
const OFFICIAL = "@semantic-release/";
const DEFAULT_PLUGINS = ["commit-analyzer", "release-notes-generator", "npm", "github"].map((name) => OFFICIAL + name);
const KNOWN_PLUGINS = [...DEFAULT_PLUGINS, ...["changelog", "git", "gitlab", "exec"].map((name) => OFFICIAL + name)];

export const semanticRelease: Tool = {
  name: "semantic-release",
  sortsCommits: true,
  async find(project) {
    const config = await firstConfig(project, [["package.json", "release"], ...FILES]);
    if (config) return config;
    // The tool needs no configuration.
    const dependency = await firstConfig(project, [["package.json", "devDependencies", "semantic-release"]]);
    return dependency && { file: dependency.file, values: {} };
  },
  async read(options, repository) {
    // A shared configuration is JavaScript, and may bring any plugins.
    const knowsPlugins = options.peek("plugins") !== undefined || options.peek("extends") === undefined;
    const plugins = readPlugins(options);
    const plugin = (name: string): Options | undefined =>
      plugins.find((one) => one.name === `plugins.${OFFICIAL}${name}`);
    const discoveries = [
      ...readTagFormat(options, repository),
      ...readCommitRules(plugin("commit-analyzer") ?? options, plugin("release-notes-generator") ?? options),
      ...(knowsPlugins ? readCommit(plugin("git"), plugin("changelog")) : []),
      ...(knowsPlugins ? await readNpm(plugin("npm"), repository) : []),
      ...(knowsPlugins ? readForge(plugin("github") ?? plugin("gitlab")) : []),
      ...readCommands(plugins.filter(({ name }) => name.endsWith(`${OFFICIAL}exec`))),
    ];
    options.unneeded("ci", "debug", "dryRun", "repositoryUrl");
    options.skip(
      "extends",
      'A shared configuration is JavaScript, which init never runs. Set "releaseCommit", "changelog" and "publish" to match it.',
    );
    const mainOnly = ["main", "master"].flatMap((name) => [name, [name], [{ name }]]);
    for (const key of ["branches", "branch"]) {
      options.skip(key, "Your CI decides which branches release. On a prerelease branch, pass --pre.", {
        unless: mainOnly,
      });
    }
    return discoveries;
  },
};

/** The options of each official plugin. A plugin also takes the top-level options. */
function readPlugins(options: Options): Options[] {
  return (options.list("plugins") ?? DEFAULT_PLUGINS).flatMap((written) => {
    const { path, ...inline } = isTable(written) ? written : { path: written };
    const [name, own = inline] = [path].flat();
    const plugin = options.child(own, `plugins.${name}`, options);
    if (KNOWN_PLUGINS.includes(String(name))) return [plugin];
    plugin.skipAll(
      'Plugins for semantic-release do not run here. Use "publish.command", "versionFiles" or a Trailnote plugin.',
    );
    return [];
  });
}

function readTagFormat(options: Options, repository: Repository): Discovery[] {
  const format = options.text("tagFormat");
  if (format === undefined) return [];
  const prefix = /^([^$<]*)(?:\$\{\s*version\s*\}|<%=\s*version\s*%>)$/.exec(format)?.[1];
  if (prefix !== undefined) return repositoryPrefix(repository, prefix, "tagFormat");
  options.skip("tagFormat", "A tag must be a fixed prefix followed by the version.");
  return [];
}

function readCommit(git: Options | undefined, changelog: Options | undefined): Discovery[] {
  if (!git) {
    changelog?.skipAll("Without the git plugin the changelog was never committed. `trailnote changelog` prints it.");
    return [
      { found: "Without the git plugin, a release only tags and changes no file.", config: { releaseCommit: false } },
    ];
  }
  git.skip(
    "assets",
    'A release commits the changelog, the manifests, their lock files and the files in "versionFiles". Any other file needs a plugin\'s prepare hook.',
  );
  const [subject = ""] = (git.text("message") ?? "chore(release): {version} [skip ci]").split(/\n|\\n/);
  const releaseSubject = subject
    .replace(/\$\{\s*nextRelease\.version\s*\}|<%=\s*nextRelease\.version\s*%>/g, "{version}")
    .replace(/\$\{\s*nextRelease\.gitTag\s*\}/g, "{tag}")
    .trim();
  const discoveries: Discovery[] = [];
  if (/^$|\$\{|<%/.test(releaseSubject))
    git.skip("message", 'Set "releaseSubject", in which only {version} and {tag} are filled in.');
  else discoveries.push({ found: "A release is committed (the git plugin).", config: { releaseSubject } });

  changelog?.skip("changelogTitle", TEMPLATE_ADVICE);
  const file = changelog?.text("changelogFile");
  if (!changelog)
    discoveries.push({ found: "Without the changelog plugin, no changelog is written.", config: { changelog: false } });
  else if (file) discoveries.push({ found: `The changelog is ${file} (changelogFile).`, config: { changelog: file } });
  return discoveries;
}

async function readNpm(npm: Options | undefined, { project }: Repository): Promise<Discovery[]> {
  if (!npm || npm.flag("npmPublish") === false) return [];
  if (npm.peek("pkgRoot") !== undefined && npm.text("pkgRoot") !== ".") {
    npm.skip(
      "pkgRoot",
      'Publishing to npm is left off, because it would publish the root. Name the folder in "publishConfig.directory", then set "publish": { "npm": true }.',
    );
    return [];
  }
  const manifest = Object((await firstConfig(project, ["package.json"]))?.values);
  if (manifest.name === undefined || manifest.private === true) return [];
  return [{ found: "The package is published to npm (the npm plugin).", config: { publish: { npm: true } } }];
}

function readForge(forge: Options | undefined): Discovery[] {
  const discovery = (found: string, publish: Config["publish"]): Discovery => ({ found, config: { publish } });
  if (!forge)
    return [discovery("Without the github or gitlab plugin, no release is made on the forge.", { forge: false })];

  const discoveries: Discovery[] = [];
  const assets = (forge.texts("assets") ?? forge.list("assets") ?? []).flatMap((asset, index) => {
    const item = forge.child(isTable(asset) ? asset : { path: asset }, `assets.${index}`);
    const globs = item.texts("path") ?? [];
    for (const key of ["name", "label"]) item.skip(key, "A file is attached under its own name.");
    if (!globs.some((glob) => /\$\{|<%/.test(glob))) return globs;
    item.skip("path", 'Add a glob without a template to "publish.assets".');
    return [];
  });
  if (assets.length > 0) discoveries.push(discovery("Files are attached to the release (assets).", { assets }));
  if (forge.flag("draftRelease")) discoveries.push(discovery("Releases stay drafts (draftRelease).", { draft: true }));

  const commentKeys = ["successComment", "successCommentCondition"];
  if (commentKeys.every((key) => forge.peek(key) !== false)) {
    discoveries.push(
      discovery("Each released issue and pull request gets a comment (successComment).", { comments: true }),
    );
  }
  for (const key of commentKeys) forge.skip(key, TEMPLATE_ADVICE, { unless: [false] });
  for (const key of ["failComment", "failCommentCondition", "failTitle", "labels", "assignees", "assignee"]) {
    forge.skip(key, "No issue is opened when a release fails.", { unless: [false] });
  }
  forge.skip("releasedLabels", "Released issues get no labels.", { unless: [false] });
  return discoveries;
}

function readCommands(execPlugins: readonly Options[]): Discovery[] {
  const commands = execPlugins.flatMap((exec) => {
    const command = exec.text("publishCmd");
    const isUsable = command && !/\$\{|<%/.test(command) && exec.peek("execCwd") === undefined;
    if (!isUsable)
      exec.skip("publishCmd", 'Set "publish.command", which gets the version in the variable TRAILNOTE_VERSION.');
    for (const key of exec.keys().filter((key) => key.endsWith("Cmd") && key !== "publishCmd")) {
      exec.skip(key, "Run the command as a step in CI, or from a plugin's verify or prepare hook.");
    }
    return isUsable ? [command] : [];
  });
  const config = { publish: { command: commands.join(" && ") } };
  return commands.length > 0 ? [{ found: "A command publishes each release (publishCmd).", config }] : [];
}
