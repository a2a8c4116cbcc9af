import { warning } from "@trailnote/project/internal";
import { closed, engineSettings, publishSettings, setting, text } from "@trailnote/project/schema";
import * as v from "valibot";
import { PRESET_OPTION } from "./preset-names.js";

const builtIn = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.optional(v.union([v.boolean(), closed(entries)]));

/** A table from words to sections. A word that does not look like `key` could never match anything. */
const wordsLike = (key: RegExp, problem: v.ErrorMessage<v.RegexIssue<string>>) =>
  v.record(v.pipe(v.string(), v.regex(key, problem)), text);
const TRIMMED = /^\S(?:.*\S)?$/;
const NOT_TRIMMED = "must not be empty, and must not begin or end with a space";
const trimmedWords = wordsLike(TRIMMED, warning(NOT_TRIMMED));
const referenceKeys = v.array(
  v.pipe(v.string(), v.regex(/^\+?[A-Za-z\d][A-Za-z\d -]*$/, "is not a trailer key: use letters, digits and hyphens")),
);

/** @internal For validation elsewhere, use trailnote/schemas/config.json. */
export const configSchema = closed({
  ...engineSettings,
  preset: setting(PRESET_OPTION.description, v.picklist(PRESET_OPTION.choices)),
  publish: setting(
    "Settings for the publish command.",
    closed({
      ...publishSettings,
      npm: setting("Publish each package with the project's package manager.", v.boolean()),
      command: setting("A shell command to run for each release, in its package's folder.", text),
    }),
  ),
  labels: setting("Maps each pull request label to a section id, or to hidden.", wordsLike(TRIMMED, NOT_TRIMMED)),
  builtins: setting(
    "Options for each built-in plugin, or false to turn it off.",
    closed({
      "release-note": builtIn({ required: setting("List only commits that have a note.", v.boolean()) }),
      fixes: builtIn({
        fixKeys: setting("Additional trailer keys that work like Fixes.", referenceKeys),
        referenceKeys: setting("Additional trailer keys that only link references.", referenceKeys),
      }),
      labels: builtIn({}),
      written: builtIn({}),
      github: builtIn({}),
      gitlab: builtIn({}),
      gitea: builtIn({}),
      "forge-links": builtIn({}),
      "reviewed-by": builtIn({}),
      "co-authored-by": builtIn({}),
      semver: builtIn({
        sections: setting("If false, a bump trailer sets only the bump, and does not affect the section.", v.boolean()),
      }),
      category: builtIn({
        required: setting("List only commits that have a category.", v.boolean()),
        aliases: setting("Maps your own words to a section id, or to hidden.", trimmedWords),
        verbs: setting(
          "Maps the words or emoji at the start of a subject to a section id, or to hidden.",
          trimmedWords,
        ),
      }),
      npm: builtIn({}),
      cargo: builtIn({}),
      python: builtIn({}),
      go: builtIn({}),
      numeric: builtIn({}),
      pep440: builtIn({}),
      calendar: builtIn({}),
      conventional: builtIn({
        types: setting(
          "Maps each commit type to a section id, or to hidden.",
          wordsLike(
            /^[A-Za-z][A-Za-z\d-]{0,30}(?:\([^()]*\))?$/,
            warning("is not a commit type, such as fix or fix(deps)"),
          ),
        ),
        bodies: setting("Give each further feat: or fix: line in a commit's body an entry of its own.", v.boolean()),
        squashes: setting("If a squash commit's title has no type, read its * feat: lines.", v.boolean()),
      }),
    }),
  ),
});

/** The configuration as the user writes it. */
export type Config = v.InferInput<typeof configSchema>;
