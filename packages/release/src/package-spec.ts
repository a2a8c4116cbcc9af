/** A part of the repository with its own versions. */
export interface PackageSpec {
  readonly name: string;
  /** Its folder from the repository's root; `""` is the root. */
  readonly path: string;
  /** The default is `<name>@`. */
  readonly tagPrefix?: string | undefined;
  /** Globs, from its folder, for files whose changes do not count. */
  readonly exclude?: readonly string[] | undefined;
  /** A private package is released only when asked for by name, or once it has a release tag. */
  readonly private?: boolean | undefined;
  /** The version in its manifest. */
  readonly version?: string | undefined;
  /** What its manifest depends on; `field` is `dependencies`, `devDependencies` and so on. */
  readonly dependencies?: readonly { readonly field: string; readonly name: string; readonly range: string }[];
}
