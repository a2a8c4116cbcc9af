import type { Dependency } from "@trailnote/core";

/** A part of the repository with its own versions. */
export interface PackageSpec {
  readonly name: string;
  /** The package's folder, relative to the repository root. The root itself is `""`. */
  readonly path: string;
  /**
   * The tag prefixes. New tags use the first. If this is omitted, any common form counts, such as `<name>@` or
   * `<name>-v`.
   */
  readonly tagPrefix?: string | readonly string[] | undefined;
  /** The prefix for the first tag, if `tagPrefix` is not set. The default is `<name>@`. */
  readonly defaultTagPrefix?: string | undefined;
  /** Globs for files whose changes do not count, relative to the package's folder. */
  readonly exclude?: readonly string[] | undefined;
  /** Globs, from the repository's root, for more files whose changes count. */
  readonly include?: readonly string[] | undefined;
  /** For a package that inherits entries from shared files, such as a workspace's dependency versions. */
  readonly inherited?:
    | {
        readonly files: readonly string[];
        /** Whether one of the package's entries differs between a commit and its parent. */
        differs(commit: string, parent: string): Promise<boolean>;
      }
    | undefined;
  /** An ignored package is released only when it is asked for by name. */
  readonly ignore?: boolean | undefined;
  /** A private package is released only when asked for by name, or once it has a release tag. */
  readonly private?: boolean | undefined;
  /** The version in its manifest. */
  readonly version?: string | undefined;
  /** If other packages have the same tag prefix, returns whether a tagged version belongs to this one. */
  readonly ownsVersion?: ((version: string) => boolean) | undefined;
  /** Packages with the same group name share their tags. Those that are released together get the same version. */
  readonly tagGroup?: string | undefined;
  /** Packages with the same group name share one version and are always released together. */
  readonly versionGroup?: string | undefined;
  /**
   * The dependencies in the package's manifest. Without `nextRange`, a range uses node-semver's syntax, and a
   * dependency whose `field` is `devDependencies` causes no release.
   */
  readonly dependencies?: readonly (Dependency & { readonly field: string })[];
}
