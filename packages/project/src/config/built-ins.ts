import type { Plugin } from "@trailnote/core";
import type { GenericSchema } from "valibot";
import type { Config } from "./schema.js";

/** A JSON or TOML manifest that may hold the settings, under the key `trailnote`. */
export interface ManifestSettings {
  readonly name: string;
  /** For each table that may contain that key, the keys that lead to the table. */
  readonly tables: readonly (readonly string[])[];
  /** If true, any other configuration in the same folder has priority. */
  readonly givesWay?: boolean;
}

/** Files that often hold a project's version, although no ecosystem plugin edits them. */
export interface UsualPlace {
  /** A glob, relative to the package's folder. */
  readonly files: string;
  /** The keys that may hold the version. Without keys, the version is the whole file, or follows the word "version". */
  readonly keys?: readonly string[];
  /** A file counts only if its value at the key `by` equals another matching file's value at the key `to`. */
  readonly refers?: { readonly by: string; readonly to: string };
}

/** The plugins and presets that come with Trailnote. They are passed in, so the engine knows no plugin by name. */
export interface BuiltIns {
  /** Each factory gets its options and the whole configuration. It returns nothing if the plugin should be off. */
  readonly plugins: Readonly<Record<string, (options: object, config: Config) => Plugin | undefined>>;
  readonly presets: Readonly<Record<string, Config>>;
  /** The manifests that may hold settings, in the order in which they are searched. */
  readonly settingsIn: readonly ManifestSettings[];
  /** What `init` proposes for `versionFiles`, and what `release` warns about. */
  readonly usualPlaces: readonly UsualPlace[];
  /** Loads the schema of the whole configuration. It is called only if there is a configuration to validate. */
  schema(): Promise<GenericSchema>;
  /** What a configuration file or a plugin gets when it imports "trailnote". */
  authoring(): Promise<object>;
}
