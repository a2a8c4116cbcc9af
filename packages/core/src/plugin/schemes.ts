import type { Bump } from "../plan.js";
import type { Version } from "../versions/parse-version.js";

/** Declares a version scheme that the `versionScheme` setting can name. */
export interface SchemeDeclaration {
  /** Called only if the scheme is used, so it can import its dependencies lazily. */
  load(name: string): VersionScheme | Promise<VersionScheme>;
  /** For a scheme with many names, such as calendar layouts. By default, only the declared name is accepted. */
  accepts?(name: string): boolean;
  /**
   * Returns the name to load if these versions, sorted lowest first, follow this scheme. The `auto` setting calls this
   * if some versions are not semantic versions, and starts with the last plugin.
   */
  detect?(versions: readonly DatedVersion[]): string | undefined;
}

export interface DatedVersion extends Version {
  /** The date of the version's tag, as `YYYY-MM-DD`. It is set only for the few highest stable versions. */
  readonly date?: string | undefined;
}

/**
 * Defines how versions are parsed, ordered and incremented. `parseVersion` must accept every version that it returns.
 */
export interface VersionScheme {
  /**
   * Parses the text after a tag prefix, or a version that the user typed. Returns undefined if the text does not follow
   * this scheme.
   */
  read(text: string): string | undefined;
  /** Returns a negative number if `a` is lower than `b`. The default is `compareVersions`. */
  compare?(a: Version, b: Version): number;
  /**
   * Returns the next stable version. If it returns undefined, the number that matches the bump is incremented, and the
   * result is spelled like earlier versions.
   */
  next?(bump: Exclude<Bump, "none">, context: NextVersionContext): string | undefined;
  /**
   * Returns a prerelease of `version`. By default, it is spelled like the previous prerelease, or else as
   * `<version>-<id>.<number>`.
   */
  prerelease?(version: string, id: string, number: number, before: Version | undefined): string;
  /**
   * Returns the text to put after the prefix in a new tag. `last` is that text in the latest tag. The default is the
   * version itself.
   */
  spell?(version: string, last: string | undefined): string;
}

export interface NextVersionContext {
  /** The stable version to increment. Undefined before the first release. */
  readonly previous: Version | undefined;
  /** The stable versions up to `previous`, lowest first. */
  readonly earlier: readonly Version[];
  /** Today's date, as `YYYY-MM-DD`. */
  readonly date: string;
  /** True on a maintenance branch, where a calendar version keeps the period of `previous`. */
  readonly isMaintenance?: boolean | undefined;
}
