// The options that several commands share. A setting that has no flag is declared in ../config/schema.ts instead.
import type { OnlySettings, Options, OptionValues, WithoutSettings } from "./option.js";

export const REPOSITORY_OPTIONS = {
  backend: {
    type: "string",
    placeholder: "<name>",
    choices: ["auto", "embedded", "git"],
    default: "auto",
    description: "How to read the repository.",
  },
} as const satisfies Options;

export const COMMIT_OPTIONS = {
  package: { type: "list", placeholder: "<name>", description: "Work only on the package with this name." },
  workspaces: {
    type: "boolean",
    conflicts: "package",
    negatable: true,
    description: "Work on every package. With --no-workspaces, ignore the monorepo setting.",
  },
  preset: {
    type: "string",
    placeholder: "<name>",
    isSetting: true,
    description: "Start from the settings for a well-known commit convention.",
  },
  tagPrefix: {
    type: "stringOrList",
    placeholder: "<text>",
    isSetting: true,
    description:
      "The text before the version in a release tag. The default follows the existing tags. If the setting is a list, new tags use the first.",
  },
  versionScheme: {
    type: "string",
    placeholder: "<name>",
    suggestions: ["auto", "semver", "numeric", "pep440"],
    isSetting: true,
    description:
      "The version scheme: auto (the default), semver, numeric, pep440, or a calendar layout such as YYYY.0M.MICRO.",
  },
  firstParent: {
    type: "boolean",
    isSetting: true,
    description: "List each merge commit instead of the commits on its branch.",
  },
  releaseBranches: {
    type: "boolean",
    isSetting: true,
    description: "Count release tags on branches that were never merged back.",
  },
  guess: {
    type: "boolean",
    isSetting: true,
    description: "Guess a section for commits that name none, from their words, paths and author.",
  },
  strictTrailers: { type: "boolean", isSetting: true, description: "Read only the trailers that git recognizes." },
  allowShallow: { type: "boolean", description: "Continue in a shallow clone even though commits are missing." },
} as const satisfies Options;

export const FORGE_OPTIONS = {
  forgeData: {
    type: "boolean",
    isSetting: true,
    description: "Read the labels, notes and people of each commit's pull request from the forge.",
  },
  offline: { type: "boolean", description: "Read pull requests only from the cache." },
  forge: {
    type: "string",
    placeholder: "<name>",
    suggestions: ["github", "gitlab", "gitea"],
    description: "The kind of forge (github, gitlab or gitea), if the host name does not show it.",
  },
  apiUrl: { type: "string", placeholder: "<url>", description: "The URL of the forge's API. The token is sent there." },
} as const satisfies Options;

export const VERSION_OPTIONS = {
  pre: {
    type: "string",
    placeholder: "<id>",
    suggestions: ["alpha", "beta", "rc"],
    description: "Make the next version a prerelease. For example, rc gives 1.2.0-rc.1.",
  },
  as: {
    type: "string",
    placeholder: "<level|version>",
    suggestions: ["major", "minor", "patch"],
    description: "Use this bump (major, minor or patch) or this version, whatever the commits ask for.",
  },
  dependents: {
    type: "boolean",
    flag: "--no-dependents",
    description: "Do not release the packages that depend on a released one, and leave their ranges alone.",
  },
} as const satisfies Options;

export const NOTES_OPTIONS = {
  template: {
    type: "string",
    placeholder: "<name|file>",
    suggestions: ["github", "rst", "debian", "text"],
    isSetting: true,
    description: "Write the notes with a built-in template (github, rst, debian or text) or a Liquid file.",
  },
  firstTimers: { type: "boolean", isSetting: true, description: "Mark first-time contributors." },
} as const satisfies Options;

export const SHARED_OPTIONS = { ...COMMIT_OPTIONS, ...FORGE_OPTIONS, ...VERSION_OPTIONS, ...NOTES_OPTIONS } as const;

export type SettingOptions = OnlySettings<typeof SHARED_OPTIONS>;

/** The options that override a setting of the same name. */
export const SETTING_OPTIONS = Object.fromEntries(
  Object.entries(SHARED_OPTIONS).filter(([, option]) => "isSetting" in option),
) as SettingOptions;

export type SettingFlags = OptionValues<SettingOptions>;

export interface ForgeFlags extends OptionValues<WithoutSettings<typeof FORGE_OPTIONS>> {}

/** The ways to choose commits and versions that are not settings. */
export interface SelectionFlags extends OptionValues<WithoutSettings<typeof COMMIT_OPTIONS & typeof VERSION_OPTIONS>> {
  /** A tag, another revision or a range. */
  readonly revision?: string | undefined;
  readonly paths?: readonly string[] | undefined;
}
