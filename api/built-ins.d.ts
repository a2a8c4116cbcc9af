import * as _$_trailnote_core0 from "@trailnote/core";
import * as v from "valibot";
import { BuiltIns } from "@trailnote/project";
type Config = {
  $schema?: string | undefined;
  bots?: false | string[] | undefined;
  builtins?: {
    "release-note"?: boolean | {
      required?: boolean | undefined;
    } | undefined;
    fixes?: boolean | {
      fixKeys?: string[] | undefined;
      referenceKeys?: string[] | undefined;
    } | undefined;
    labels?: boolean | {} | undefined;
    written?: boolean | {} | undefined;
    github?: boolean | {} | undefined;
    gitlab?: boolean | {} | undefined;
    gitea?: boolean | {} | undefined;
    "forge-links"?: boolean | {} | undefined;
    "reviewed-by"?: boolean | {} | undefined;
    "co-authored-by"?: boolean | {} | undefined;
    semver?: boolean | {
      sections?: boolean | undefined;
    } | undefined;
    category?: boolean | {
      required?: boolean | undefined;
      aliases?: {
        [x: string]: string;
      } | undefined;
      verbs?: {
        [x: string]: string;
      } | undefined;
    } | undefined;
    npm?: boolean | {} | undefined;
    cargo?: boolean | {} | undefined;
    python?: boolean | {} | undefined;
    go?: boolean | {} | undefined;
    numeric?: boolean | {} | undefined;
    pep440?: boolean | {} | undefined;
    calendar?: boolean | {} | undefined;
    conventional?: boolean | {
      types?: {
        [x: string]: string;
      } | undefined;
      bodies?: boolean | undefined;
      squashes?: boolean | undefined;
    } | undefined;
  } | undefined;
  changelog?: string | false | undefined;
  credits?: string[] | "all" | undefined;
  defaultBump?: "major" | "minor" | "patch" | "none" | undefined;
  ecosystems?: string[] | undefined;
  entryFormat?: string | undefined;
  feedUrl?: string | undefined;
  firstParent?: boolean | undefined;
  firstTimers?: boolean | undefined;
  forgeData?: boolean | undefined;
  groupBy?: "scope" | undefined;
  guess?: boolean | undefined;
  headingFormat?: string | undefined;
  ignoreTags?: string[] | undefined;
  labels?: {
    [x: string]: string;
  } | undefined;
  linked?: string[][] | undefined;
  links?: false | {
    url?: string | undefined;
    forge?: string | undefined;
    issue?: string | undefined;
    request?: string | undefined;
    commit?: string | undefined;
    compare?: string | undefined;
    references?: {
      [x: string]: string;
    } | undefined;
  } | undefined;
  majorBelowOne?: boolean | undefined;
  matchChangelog?: boolean | undefined;
  minorBelowOne?: boolean | undefined;
  monorepo?: boolean | undefined;
  otherChanges?: boolean | undefined;
  packages?: {
    [x: string]: {
      path?: string | undefined;
      tagPrefix?: string | string[] | undefined;
      ignore?: boolean | undefined;
      include?: string[] | undefined;
      exclude?: string[] | undefined;
      changelog?: string | false | undefined;
      versionFiles?: (string | {
        path: string;
        pattern: string;
      } | {
        path: string;
        key: string;
      })[] | undefined;
    };
  } | undefined;
  plugins?: (string | _$_trailnote_core0.Plugin | [string, {
    [x: string]: unknown;
  }])[] | undefined;
  preset?: "gitlab" | "gerrit" | "kernel" | "milestoner" | "openstack" | undefined;
  propose?: {
    labels?: string[] | undefined;
  } | undefined;
  publish?: {
    forge?: boolean | undefined;
    draft?: boolean | undefined;
    assets?: string[] | undefined;
    comments?: boolean | undefined;
    npm?: boolean | undefined;
    command?: string | undefined;
  } | undefined;
  releaseBranches?: boolean | undefined;
  releaseCommit?: boolean | undefined;
  releaseDevDependents?: boolean | undefined;
  releaseSubject?: string | undefined;
  remarkPlugins?: (string | [string, unknown])[] | undefined;
  requiredTrailers?: string[] | undefined;
  rules?: {
    subject?: string | undefined;
    body?: string | undefined;
    author?: string | undefined;
    trailer?: {
      [x: string]: string;
    } | undefined;
    paths?: string[] | undefined;
    section?: string | undefined;
    hide?: boolean | undefined;
    bump?: "major" | "minor" | "patch" | "none" | undefined;
    scope?: string | undefined;
    text?: string | undefined;
  }[] | undefined;
  sections?: {
    id: string;
    title?: string | undefined;
    bump?: "major" | "minor" | "patch" | "none" | undefined;
    hidden?: boolean | undefined;
  }[] | undefined;
  signoff?: boolean | undefined;
  sources?: string[] | undefined;
  strictTrailers?: boolean | undefined;
  tagPrefix?: string | string[] | undefined;
  template?: string | undefined;
  title?: string | undefined;
  trailers?: {
    [x: string]: {
      section: string;
      bump?: "major" | "minor" | "patch" | "none" | undefined;
    };
  } | undefined;
  updateDependents?: "out-of-range" | "always" | "never" | undefined;
  versionFiles?: (string | {
    path: string;
    pattern: string;
  } | {
    path: string;
    key: string;
  })[] | undefined;
  versionScheme?: string | undefined;
  versioning?: "independent" | "fixed" | string[][] | undefined;
  workspaces?: string[] | undefined;
};
declare function defineConfig(config: Config): Config;
declare const builtIns: BuiltIns;
declare const PRESET_NAMES: readonly ["gitlab", "gerrit", "kernel", "milestoner", "openstack"];
type PresetName = (typeof PRESET_NAMES)[number];
export { type Config, PRESET_NAMES, type PresetName, builtIns, defineConfig };
