import type { Dependency } from "@trailnote/core";

/** A part of the repository with its own versions. */
export interface PackageSpec {
  readonly name: string;
  /** Its folder from the repository's root; `""` is the root. */
  readonly path: string;
  /** New tags take the first. With none, any usual spelling counts, such as `<name>@` or `<name>-v`. */
  readonly tagPrefix?: string | readonly string[] | undefined;
  /** For its first tag, where there is no `tagPrefix`. The default is `<name>@`. */
  readonly defaultTagPrefix?: string | undefined;
  /** Globs, from its folder, for files whose changes do not count. */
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
  /** Where other packages have its prefix too, which of those versions are its own. */
  readonly ownsVersion?: ((version: string) => boolean) | undefined;
  /** Packages that give the same word here share their tags: those that are released get one version. */
  readonly tagGroup?: string | undefined;
  /** Packages that give the same word here have one version, and are released together. */
  readonly versionGroup?: string | undefined;
  /**
   * What its manifest depends on. With no `nextRange`, a range has node-semver's syntax, and one whose `field` is
   * `devDependencies` causes no release.
   */
  readonly dependencies?: readonly (Dependency & { readonly field: string })[];
}
