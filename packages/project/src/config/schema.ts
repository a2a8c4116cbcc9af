// @internal This entry point exists for @trailnote/built-ins, which adds the built-in plugins' settings to the schema.
import type { Plugin } from "@trailnote/core";
import * as v from "valibot";
import type { Options, OptionValue } from "../options/option.js";
import { optionSchema } from "../options/option-schema.js";
import { SETTING_OPTIONS } from "../options/shared-options.js";
import { bump, closed, setting, text, texts, trailerKey, warning, withPlaceholders } from "./schema-parts.js";
import { sortingSettings } from "./sorting-settings.js";

export { bump, closed, setting, text, texts, trailerKey, withPlaceholders } from "./schema-parts.js";

const options = v.record(v.string(), v.unknown());
/** The rest of a plugin is checked where its keys and sections are read. */
const plugin = v.looseObject({ name: text, contract: v.number() }) as unknown as v.GenericSchema<Plugin>;
const changelog = setting(
  "The changelog file, relative to the package's folder, or false for no changelog. The default is CHANGELOG.md.",
  v.union([v.literal(false), text]),
);
const versionFiles = setting(
  "Other files that contain the version, relative to the package's folder.",
  v.array(
    v.union([
      text,
      closed({ path: text, pattern: v.pipe(v.string(), v.includes("{version}", "must contain {version}")) }),
      closed({ path: text, key: text }),
    ]),
  ),
);
/** Only these kinds of URL become links. */
const linkWith = (...names: string[]) =>
  v.pipe(
    withPlaceholders(...names),
    v.regex(
      /^(?:[Hh][Tt]{2}[Pp][Ss]?:\/\/|mailto:|\{(?:url|origin|project)\})\S*$/,
      warning("must be an http or https URL"),
    ),
  );
const pattern = (what: string, ...names: string[]) =>
  setting(`The URL of ${what}.`, linkWith(...names, "url", "origin", "project"));
const requiredKey = v.pipe(
  v.string(),
  v.regex(
    /^ *\+?[A-Za-z\d][\w -]*(?:\| *\+?[A-Za-z\d][\w -]*)*$/,
    warning("is not a trailer key, or several keys written as A|B"),
  ),
);

type SettingsFor<Declared extends Options> = {
  -readonly [Name in keyof Declared]: v.OptionalSchema<v.GenericSchema<OptionValue<Declared[Name]>>, undefined>;
};

/** The settings for options that are declared with a flag. */
function settingsFor<Declared extends Options>(options: Declared): SettingsFor<Declared> {
  const entries = Object.entries(options).map(([name, option]) => [
    name,
    setting(option.description, optionSchema(option, text)),
  ]);
  return Object.fromEntries(entries);
}

const packageGroups = v.pipe(
  v.array(v.pipe(texts, v.nonEmpty("must not be empty"))),
  v.check(
    (groups) => new Set(groups.flat()).size === groups.flat().length,
    "names a package twice. A package can be in only one group",
  ),
);

/** The keys of `publish` that do not belong to a plugin. */
export const publishSettings = {
  forge: setting("With false, no release is made on the forge.", v.boolean()),
  draft: setting("Leave each new release on the forge as a draft.", v.boolean()),
  assets: setting("Globs for files to attach to the release on the forge, relative to the package's folder.", texts),
  comments: setting("Comment once on each pull request and issue that a release mentions.", v.boolean()),
};

/** Every setting except those that name built-in plugins. A setting that has a flag is declared in ../options. */
export const engineSettings = {
  $schema: v.optional(v.string()),
  ...settingsFor(SETTING_OPTIONS),
  plugins: setting(
    "More plugins to load. Each is a path or a package name, or a pair of that and the plugin's options.",
    v.array(v.union([text, v.strictTuple([text, options]), plugin])),
  ),
  sources: setting(
    "Where entries come from: commits, unreleased, towncrier, changesets, or a plugin's source. The default is commits.",
    v.pipe(v.array(text), v.nonEmpty("must not be empty")),
  ),
  trailers: setting(
    "Trailer keys whose value becomes an entry in a section.",
    v.record(
      trailerKey,
      closed({
        section: v.pipe(text, v.description("The id or the title of the section.")),
        bump: setting("The bump that the trailer implies.", bump),
      }),
    ),
  ),
  requiredTrailers: setting(
    "Trailer keys that the check command requires in every commit. Write A|B to accept either key.",
    v.array(requiredKey),
  ),

  ...sortingSettings,

  entryFormat: setting("A git pretty format for each entry.", text),
  headingFormat: setting(
    "A git pretty format for each release's heading.",
    v.pipe(text, v.includes("%(version)", "must contain %(version), which identifies each release in a changelog")),
  ),
  remarkPlugins: setting(
    "The remark plugins to run on each release. Each is a path or a package name, or a pair of that and the plugin's options.",
    v.array(v.union([text, v.strictTuple([text, v.unknown()])])),
  ),
  otherChanges: setting("With false, the Other changes section is left out.", v.boolean()),
  credits: setting(
    "The roles to list under each release. The default is authors, co-authors, reviewers and the roles that your plugins add.",
    v.union([v.literal("all"), texts]),
  ),
  bots: setting(
    "More names and email addresses to leave out of the credits, where * matches any text. With false, bots are credited too.",
    v.union([v.literal(false), texts]),
  ),
  title: setting("The project's name on the HTML page and in the feed.", text),
  feedUrl: setting(
    "The URL that the Atom feed is served from.",
    v.pipe(v.string(), v.regex(/^https?:\/\/\S+$/, "must be an http or https URL")),
  ),
  links: setting(
    "The URLs that links point to, or false for no links. By default, they are derived from the git remote.",
    v.union([
      v.literal(false),
      closed({
        url: setting("The repository's web page. The default is derived from the git remote.", text),
        forge: setting(
          "The kind of forge (github, gitlab, bitbucket, gitea or azure), if the host name does not show it.",
          text,
        ),
        issue: pattern("issue {id}", "id"),
        request: pattern("pull request {id}", "id"),
        commit: pattern("commit {id}", "id"),
        compare: pattern("the comparison of {from} and {to}", "from", "to"),
        references: setting(
          "Maps a regular expression that matches a whole reference to a URL. In the URL, {id} is the first group, or else the whole match.",
          v.record(v.string(), linkWith("id")),
        ),
      }),
    ]),
  ),

  ignoreTags: setting("Globs for tags that should not count as releases.", texts),
  defaultBump: setting("The bump for commits that do not imply one. The default is none.", bump),
  minorBelowOne: setting("With false, a feature below 1.0.0 gives a patch instead of a minor version.", v.boolean()),
  majorBelowOne: setting(
    "With true, a breaking change below 1.0.0 gives 1.0.0 instead of a minor version.",
    v.boolean(),
  ),

  changelog,
  matchChangelog: setting(
    "Write each release to the changelog in the style of the releases that are already there.",
    v.boolean(),
  ),
  versionFiles,
  releaseSubject: setting(
    "The subject of the release commit, in which {tag} and {version} are replaced. The default is Release {tag}.",
    v.pipe(
      text,
      // If the subject has a known placeholder, other words in braces may be literal text, such as a marker for CI.
      v.regex(/\{(?:tag|version)\}|^(?![\s\S]*\{\w+\})/, warning("has an unknown placeholder: use {tag}, {version}")),
    ),
  ),
  releaseCommit: setting("With false, a release changes no file and only tags HEAD.", v.boolean()),
  signoff: setting("Add a Signed-off-by trailer to each release commit.", v.boolean()),
  propose: setting(
    "Settings for the propose command.",
    closed({ labels: setting("Labels to add to the release pull request.", texts) }),
  ),
  publish: v.optional(closed(publishSettings)),

  monorepo: setting("Make every command act as it does with --workspaces.", v.boolean()),
  ecosystems: setting(
    "The ecosystems to look for packages in, such as npm and cargo. The default is the first one that has packages.",
    texts,
  ),
  workspaces: setting("Globs for the packages' folders, instead of the package manager's list of workspaces.", texts),
  packages: setting(
    "Settings for each package, by its name. An entry with a path can also declare a package that is not a workspace.",
    v.record(
      v.string(),
      closed({
        path: setting("The package's folder, relative to the repository's root.", v.string()),
        tagPrefix: setting(
          "The package's tag prefix. The default depends on the ecosystem, and is <name>@ for npm.",
          optionSchema(SETTING_OPTIONS.tagPrefix),
        ),
        ignore: setting("Never release this package, unless --package names it.", v.boolean()),
        include: setting(
          "Globs for more files whose changes count for this package, relative to the repository's root.",
          v.pipe(
            texts,
            v.check(
              (globs) => !globs.some((glob) => glob.split(/[!/]/).includes("..")),
              'must not contain "..", because its globs start at the repository\'s root',
            ),
          ),
        ),
        exclude: setting("Globs for files whose changes do not count for this package, relative to its folder.", texts),
        changelog,
        versionFiles,
      }),
    ),
  ),
  versioning: setting(
    "With fixed, all packages are released together under one version. With lists of package names, the packages in each list are.",
    v.union([v.picklist(["independent", "fixed"]), packageGroups]),
  ),
  linked: setting(
    "Lists of packages that take their versions from one series, though only those that changed are released.",
    packageGroups,
  ),
  updateDependents: setting(
    "When a package is released because one of its dependencies is. The default is out-of-range.",
    v.picklist(["out-of-range", "always", "never"]),
  ),
  releaseDevDependents: setting(
    "Release a package for a development dependency, as for any other dependency.",
    v.boolean(),
  ),
};

/** The configuration as the engine sees it. */
export type Config = v.InferInput<v.StrictObjectSchema<typeof engineSettings, undefined>> & {
  builtins?: Readonly<Record<string, boolean | object | undefined>> | undefined;
};
