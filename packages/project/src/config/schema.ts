import type { Plugin } from "@trailnote/core";
import * as v from "valibot";
import type { Options, OptionValue } from "../options/option.js";
import { optionSchema } from "../options/option-schema.js";
import { SETTING_OPTIONS } from "../options/shared-options.js";
import { publishSettings } from "./forge-settings.js";
import { bump, closed, setting, text, texts, trailerKey, warning, withPlaceholders } from "./schema-parts.js";
import { sortingSettings } from "./sorting-settings.js";

export * from "./forge-settings.js";
export * from "./schema-parts.js";

const options = v.record(v.string(), v.unknown());
/** The rest of a plugin is checked where its keys and sections are read. */
const plugin = v.looseObject({ name: text, contract: v.number() }) as unknown as v.GenericSchema<Plugin>;
const changelog = setting(
  "The changelog file, from the package's folder, or false for none.",
  v.union([v.literal(false), text]),
);
const versionFiles = setting(
  "More files that hold the version, from the package's folder.",
  v.array(
    v.union([
      text,
      closed({ path: text, pattern: v.pipe(v.string(), v.includes("{version}", "must hold {version}")) }),
      closed({ path: text, key: text }),
    ]),
  ),
);
/** No other address becomes a link. */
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
const demand = v.pipe(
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

/** Every setting except those that name built-in plugins. A setting that has a flag is declared in ../options. */
export const engineSettings = {
  $schema: v.optional(v.string()),
  ...settingsFor(SETTING_OPTIONS),
  plugins: setting(
    "More plugins: a path or a package name, alone or with its options.",
    v.array(v.union([text, v.strictTuple([text, options]), plugin])),
  ),
  sources: setting(
    "Where entries come from: commits, unreleased, towncrier, changesets, or a plugin's source. The default is commits.",
    v.pipe(v.array(text), v.nonEmpty("must not be empty")),
  ),
  trailers: setting(
    "Keys whose value is an entry in a section.",
    v.record(trailerKey, closed({ section: text, bump: v.optional(bump) })),
  ),
  requiredTrailers: setting("Keys that check demands of every commit; A|B is either.", v.array(demand)),

  ...sortingSettings,

  entryFormat: setting("A pretty format for each bullet.", text),
  headingFormat: setting(
    "A pretty format for each release's heading.",
    v.pipe(text, v.includes("%(version)", "must hold %(version), by which a changelog's releases are known")),
  ),
  remarkPlugins: setting(
    "remark plugins to run on each release: a path or a package name, alone or with its options.",
    v.array(v.union([text, v.strictTuple([text, v.unknown()])])),
  ),
  otherChanges: setting("With false, the Other changes section is left out.", v.boolean()),
  credits: setting("The roles to list under each release.", v.union([v.literal("all"), texts])),
  bots: setting("More names and addresses to leave out, or false to credit bots.", v.union([v.literal(false), texts])),
  title: setting("The project's name on the HTML page and in the feed.", text),
  feedUrl: setting(
    "Where the Atom feed is served.",
    v.pipe(v.string(), v.regex(/^https?:\/\/\S+$/, "must be an http or https URL")),
  ),
  links: setting(
    "Where links lead, or false for none.",
    v.union([
      v.literal(false),
      closed({
        url: setting("The repository's page, in place of the remote.", text),
        forge: setting("The forge's name, for a host whose own name does not tell.", text),
        issue: pattern("issue {id}", "id"),
        request: pattern("pull or merge request {id}", "id"),
        commit: pattern("commit {id}", "id"),
        compare: pattern("the comparison of {from} and {to}", "from", "to"),
        references: setting(
          "From a regular expression for a reference to its URL.",
          v.record(v.string(), linkWith("id")),
        ),
      }),
    ]),
  ),

  ignoreTags: setting("Globs for tags that are no releases.", texts),
  defaultBump: setting("The bump for commits that imply none.", bump),
  minorBelowOne: setting("With false, a feature below 1.0.0 gives a patch instead of a minor version.", v.boolean()),
  majorBelowOne: setting("Let a breaking change below 1.0.0 give 1.0.0.", v.boolean()),

  changelog,
  matchChangelog: setting("Write each release to the changelog in the style of the releases that it has.", v.boolean()),
  versionFiles,
  releaseSubject: setting(
    "The subject of a release's commit; {tag} and {version} are filled in.",
    v.pipe(
      text,
      // Beside a placeholder, another word in braces may be meant as typed, such as a mark for CI.
      v.regex(/\{(?:tag|version)\}|^(?![\s\S]*\{\w+\})/, warning("has an unknown placeholder: use {tag}, {version}")),
    ),
  ),
  releaseCommit: setting("With false, a release changes no file and only tags HEAD.", v.boolean()),
  signoff: setting("Add a Signed-off-by trailer to each release commit.", v.boolean()),
  propose: setting(
    "What the propose command does.",
    closed({ labels: setting("Labels to add to the release pull request.", texts) }),
  ),
  publish: v.optional(closed(publishSettings)),

  monorepo: setting("Make every command act as it does with --workspaces.", v.boolean()),
  ecosystems: setting("Where packages come from, such as npm and cargo. The default is the first that has any.", texts),
  workspaces: setting("Globs for the packages' folders, in place of the package manager's.", texts),
  packages: setting(
    "Packages by name, beside or in place of the workspaces.",
    v.record(
      v.string(),
      closed({
        path: setting("Its folder, from the repository's root.", v.string()),
        tagPrefix: setting("The default is its ecosystem's, such as <name>@.", optionSchema(SETTING_OPTIONS.tagPrefix)),
        ignore: setting("Never release this package, unless --package names it.", v.boolean()),
        include: setting("Globs, from the repository's root, for more files whose changes count.", texts),
        exclude: setting("Globs, from its folder, for files whose changes do not count.", texts),
        changelog,
        versionFiles,
      }),
    ),
  ),
  versioning: setting(
    "With fixed, all packages are released together under one version. With lists of package names, each list is.",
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
};

/** The configuration as the engine sees it. */
export type Config = v.InferInput<v.StrictObjectSchema<typeof engineSettings, undefined>> & {
  builtins?: Readonly<Record<string, boolean | object | undefined>> | undefined;
};
