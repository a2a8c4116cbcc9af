import type { Bump } from "../plan.js";
import type { Version } from "../versions/parse-version.js";

/** A value of `versionScheme`. */
export interface SchemeDeclaration {
  /** Called only where the scheme is used, so that it may import what it needs. */
  load(name: string): VersionScheme | Promise<VersionScheme>;
  /** For a scheme of many names, such as calendar layouts. The default takes the declared name alone. */
  accepts?(name: string): boolean;
  /**
   * The name to load where these versions, lowest first, are this scheme's. `auto` asks where some are no semantic
   * versions, the last plugin first.
   */
  detect?(versions: readonly DatedVersion[]): string | undefined;
}

export interface DatedVersion extends Version {
  /** The day of its tag, as `YYYY-MM-DD`. Only the highest few stable versions have it. */
  readonly date?: string | undefined;
}

/** A way to read, order and advance versions. Each version that it gives must be one that `parseVersion` reads. */
export interface VersionScheme {
  /** The version in what follows a tag's prefix, or in what a user typed. Nothing where it is not this scheme's. */
  read(text: string): string | undefined;
  /** Negative where `a` is the lower. The default is `compareVersions`. */
  compare?(a: Version, b: Version): number;
  /** The next stable version. With nothing, the bump's number is raised, and it is spelt like earlier versions. */
  next?(bump: Exclude<Bump, "none">, context: NextVersionContext): string | undefined;
  /** A prerelease of `version`. By default it is spelt like the one before, or else as `<version>-<id>.<number>`. */
  prerelease?(version: string, id: string, number: number, before: Version | undefined): string;
  /** What follows the prefix in a new tag, given what follows it in the last one. The default is the version. */
  spell?(version: string, last: string | undefined): string;
}

export interface NextVersionContext {
  /** The stable version to go on from; undefined before the first release. */
  readonly previous: Version | undefined;
  /** The stable versions up to that one, lowest first. */
  readonly earlier: readonly Version[];
  /** The clock's, as `YYYY-MM-DD`. */
  readonly date: string;
  /** True on a maintenance branch, where a calendar version keeps the period of `previous`. */
  readonly isMaintenance?: boolean | undefined;
}
