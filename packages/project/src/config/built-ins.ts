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

/** Files that often hold a project's version, though no ecosystem edits them. */
export interface UsualPlace {
  /** A glob, from the package's folder. */
  readonly files: string;
  /** The keys that may hold the version. Without keys, the version is the whole file, or follows the word "version". */
  readonly keys?: readonly string[];
  /** It counts only where the value at `by` is what another of these files has at `to`. */
  readonly refers?: { readonly by: string; readonly to: string };
}

/** The plugins and presets that come with Trailnote. They are passed in, so the engine knows no plugin by name. */
export interface BuiltIns {
  /** Each factory gets its options and the whole configuration. It returns nothing if the plugin should be off. */
  readonly plugins: Readonly<Record<string, (options: object, config: Config) => Plugin | undefined>>;
  readonly presets: Readonly<Record<string, Config>>;
  /** In the order in which they are looked for. */
  readonly settingsIn: readonly ManifestSettings[];
  /** What `init` proposes for `versionFiles`, and what `release` warns about. */
  readonly usualPlaces: readonly UsualPlace[];
  /** The whole configuration's schema. It is loaded only where there is a configuration. */
  schema(): Promise<GenericSchema>;
  /** What a configuration file or a plugin gets when it imports "trailnote". */
  authoring(): Promise<object>;
}
