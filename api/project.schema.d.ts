import { Plugin } from "@trailnote/core";
import * as v from "valibot";
declare function setting<Schema extends v.GenericSchema>(description: string, schema: Schema): unknown /* valibot */;
declare function closed<Entries extends v.ObjectEntries>(entries: Entries): unknown /* valibot */;
declare const text: unknown /* valibot */;
declare const texts: unknown /* valibot */;
declare const trailerKey: unknown /* valibot */;
declare const withPlaceholders: unknown /* valibot */;
declare const bump: unknown /* valibot */;
declare const publishSettings: unknown /* valibot */;
declare const engineSettings: unknown /* valibot */;
type Config = {
  $schema?: string | undefined;
  bots?: false | string[] | undefined;
  builtins?: Readonly<Record<string, boolean | object | undefined>> | undefined;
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
  plugins?: (string | Plugin | [string, {
    [x: string]: unknown;
  }])[] | undefined;
  preset?: string | undefined;
  propose?: {
    labels?: string[] | undefined;
  } | undefined;
  publish?: {
    forge?: boolean | undefined;
    draft?: boolean | undefined;
    assets?: string[] | undefined;
    comments?: boolean | undefined;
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
export { Config, bump, closed, engineSettings, publishSettings, setting, text, texts, trailerKey, withPlaceholders };
