import type { Plugin } from "@trailnote/core";
import * as v from "valibot";
import { PRESET_NAMES } from "./preset-names.js";

/** Describes a setting that may be left out. The description goes into the JSON Schema, for editors. */
function setting<Schema extends v.GenericSchema>(description: string, schema: Schema) {
  return v.optional(v.pipe(schema, v.description(description)));
}

/** An object that takes only these keys. valibot's `strictObject` stops at the first other one; this names them all. */
function closed<Entries extends v.ObjectEntries>(entries: Entries) {
  const unknown = v.never(`is not a setting here. These are: ${Object.keys(entries).join(", ")}`);
  return v.objectWithRest(entries, unknown) as unknown as v.StrictObjectSchema<Entries, undefined>;
}

const text = v.pipe(v.string(), v.nonEmpty("must not be empty"));
const texts = v.array(text);
const words = v.record(v.string(), text);
const bump = v.picklist(["major", "minor", "patch", "none"]);
const options = v.record(v.string(), v.unknown());
/** The rest of a plugin is checked where its keys and sections are read. */
const plugin = v.looseObject({ name: text, contract: v.number() }) as unknown as v.GenericSchema<Plugin>;
const builtIn = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.optional(v.union([v.boolean(), closed(entries)]));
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
    ]),
  ),
);
const pattern = (what: string) => setting(`The URL of ${what}.`, text);

export const configSchema = closed({
  $schema: v.optional(v.string()),
  preset: setting("A project's convention, as a starting point.", v.picklist(PRESET_NAMES)),
  plugins: setting(
    "More plugins: a path or a package name, alone or with its options.",
    v.array(v.union([text, v.strictTuple([text, options]), plugin])),
  ),
  builtins: setting(
    "Options for each built-in plugin, or false to turn it off.",
    closed({
      "release-note": builtIn({ required: setting("List only commits that have a note.", v.boolean()) }),
      fixes: builtIn({
        fixKeys: setting("More keys that mean what Fixes means.", texts),
        referenceKeys: setting("More keys that give references only.", texts),
      }),
      "reviewed-by": builtIn({}),
      "co-authored-by": builtIn({}),
      semver: builtIn({ sections: setting("With false, a level gives only the bump.", v.boolean()) }),
      category: builtIn({
        required: setting("List only commits that have a category.", v.boolean()),
        aliases: setting("More words for sections.", words),
        verbs: setting("The section that a subject's first word picks.", words),
      }),
      conventional: builtIn({ types: setting("A section's id, or hidden, for each type.", words) }),
    }),
  ),
  trailers: setting(
    "Keys whose value is an entry in a section.",
    v.record(
      v.pipe(v.string(), v.regex(/^[A-Za-z\d][A-Za-z\d -]*$/, "is no trailer key: use letters, digits and hyphens")),
      closed({ section: text, bump: v.optional(bump) }),
    ),
  ),
  requiredTrailers: setting("Keys that check demands of every commit; A|B is either.", texts),
  strictTrailers: setting("Read only the trailers that git sees.", v.boolean()),

  entryFormat: setting("A pretty format for each bullet.", text),
  headingFormat: setting(
    "A pretty format for each release's heading.",
    v.pipe(text, v.includes("%(version)", "must hold %(version), by which a changelog's releases are known")),
  ),
  otherChanges: setting("With false, the Other changes section is left out.", v.boolean()),
  credits: setting("The roles to list under each release.", v.union([v.literal("all"), texts])),
  bots: setting("More names and addresses to leave out, or false to credit bots.", v.union([v.literal(false), texts])),
  firstTimers: setting("Mark first contributions.", v.boolean()),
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
        forge: v.optional(v.picklist(["github", "gitlab", "bitbucket", "gitea", "azure"])),
        issue: pattern("issue {id}"),
        request: pattern("pull or merge request {id}"),
        commit: pattern("commit {id}"),
        compare: pattern("the comparison of {from} and {to}"),
        references: setting("From a regular expression for a reference to its URL.", words),
      }),
    ]),
  ),

  tagPrefix: setting("What stands before the version in a release tag.", v.string()),
  defaultBump: setting("The bump for commits that imply none.", bump),
  majorBelowOne: setting("Let a breaking change below 1.0.0 give 1.0.0.", v.boolean()),
  firstParent: setting("Let each merge stand for its branch.", v.boolean()),
  releaseBranches: setting("Count tags on branches that are never merged back.", v.boolean()),

  changelog,
  versionFiles,
  releaseSubject: setting("The subject of a release's commit; {tag} and {version} are filled in.", text),

  workspaces: setting("Globs for the packages' folders, in place of the package manager's.", texts),
  packages: setting(
    "Packages by name, beside or in place of the workspaces.",
    v.record(
      v.string(),
      closed({
        path: setting("Its folder, from the repository's root.", v.string()),
        tagPrefix: setting("The default is <name>@.", v.string()),
        exclude: setting("Globs, from its folder, for files whose changes do not count.", texts),
        changelog,
        versionFiles,
      }),
    ),
  ),
  versioning: setting("With fixed, all packages share one version.", v.picklist(["independent", "fixed"])),
});

/** The configuration as it is written. */
export type Config = v.InferInput<typeof configSchema>;
