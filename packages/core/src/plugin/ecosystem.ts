type Awaitable<Value> = Value | Promise<Value>;

/**
 * Describes how a package manager, or a similar tool, lays out packages. All paths are relative to the repository root,
 * and the root itself is `""`.
 */
export interface Ecosystem {
  /**
   * The names of the manifest files, which may be globs such as `*.gemspec`. `read` is called only for folders that
   * contain one of them.
   */
  readonly manifests: readonly string[];
  /** If true, a change to a package that is nested in another package's folder counts as a change to both. */
  readonly ownsNested?: boolean;
  /** Returns the folders of the workspace's packages, or an empty list if the repository has no such workspace. */
  members(files: EcosystemFiles): Awaitable<readonly string[]>;
  read(folder: string, files: EcosystemFiles): Awaitable<PackageManifest | undefined>;
  /**
   * Updates the manifests. It is called once for the whole release, including in a dry run. Trailnote takes care of
   * showing, saving, committing and undoing the edits.
   */
  write(changes: readonly PackageChange[], files: EditableFiles): Awaitable<void>;
}

/** Gives access to the files of either the work tree or a commit, so an ecosystem must not read the disk directly. */
export interface EcosystemFiles {
  /** Returns the decoded text with its original line endings, or undefined if the file does not exist. */
  read(path: string): Promise<string | undefined>;
  /**
   * Returns the sorted folders that match the globs and contain a committed file that matches `name`, which may be a
   * glob too. A glob that starts with `!` excludes folders.
   */
  folders(globs: readonly string[], name: string): Promise<string[]>;
  /** Returns the sorted names of the committed files that are directly in a folder. Trailnote always provides it. */
  list?(folder: string): Promise<string[]>;
}

export interface EditableFiles extends EcosystemFiles {
  /** Replaces the text of an existing file, and keeps the file's encoding. */
  write(path: string, text: string): void;
  /** Prints a warning. Use it to say what could not be updated and which command the user should run. */
  warn(text: string): void;
}

export interface PackageManifest {
  /** A folder without a name is not a package, although its version and dependency ranges are still updated. */
  readonly name?: string | undefined;
  /** The name that other packages use to depend on this one, if it differs from `name`. */
  readonly id?: string | undefined;
  /** The version exactly as the manifest has it. */
  readonly version?: string | undefined;
  /** A private package is released only if the user names it, configures it or has tagged it before. */
  readonly private?: boolean | undefined;
  /** The tag prefix for the package's first release. The default is `{name}@`. */
  readonly tagPrefix?: string | undefined;
  /**
   * Alternative prefixes, such as `v`. One of them replaces `tagPrefix` if the existing tags show that the package uses
   * it.
   */
  readonly otherTagPrefixes?: readonly string[] | undefined;
  /**
   * If the package shares its tag prefix with another package, returns whether a tagged version belongs to this one.
   */
  ownsVersion?(version: string): boolean;
  /** Packages with the same group name share one version and are released together. */
  readonly versionGroup?: string | undefined;
  /** Dependencies on packages outside the workspace are ignored. */
  readonly dependencies?: readonly Dependency[] | undefined;
  /** What the package takes from files outside its folder. A commit that changes one of these belongs to the package. */
  readonly inheritedEntries?: readonly InheritedEntry[] | undefined;
}

/** An entry in a shared file, such as one of Cargo's `[workspace.dependencies]`. */
export interface InheritedEntry {
  /** A JSON, YAML, TOML or XML file. */
  readonly file: string;
  /** The path of keys to the entry. */
  readonly keys: readonly string[];
  /** The package's own file, which refers to the entry by its last key. */
  readonly usedIn: string;
}

export interface Dependency {
  readonly name: string;
  readonly range: string;
  /** The part of the manifest that lists the dependency, such as `devDependencies`. */
  readonly field?: string | undefined;
  /**
   * By default, a change to the range causes a release of the dependent package. A `development` range changes without
   * causing a release. A `minimum` range changes only if the dependent is being released anyway.
   */
  readonly kind?: "development" | "minimum" | undefined;
  /**
   * Returns the range that `version` requires, or nothing if the current range can stay. Returning the current range
   * releases the dependent without changing the range. `previous` holds the dependency's versions from its manifest and
   * its last tag, highest first.
   */
  nextRange?(version: string, previous: readonly string[]): string | null | undefined;
  /** The range that allows only this version. Snapshots use it to depend on each other. */
  exactRange?(version: string): string | undefined;
  /**
   * Called with `"updateDependents": "always"`, with the range as `nextRange` leaves it. Returns the range raised to
   * start at `version`, or the same range to release the dependent without changing it, or nothing to leave the
   * dependent alone. If this function is absent, the dependent is released and its range stays.
   */
  raiseRange?(range: string, version: string): string | null | undefined;
}

/** What a release changes in one folder. */
export interface PackageChange {
  readonly folder: string;
  /**
   * The new version, spelled as in the plan, with the epoch and build metadata that the manifest has. Undefined if only
   * dependency ranges change.
   */
  readonly version: string | undefined;
  /** The tag that the release will get. */
  readonly tag?: string | undefined;
  /** The tag of the last stable release. */
  readonly previousTag?: string | undefined;
  /**
   * True if the folder is released as one of this ecosystem's packages. False if it is released as the whole
   * repository, or because of another ecosystem's manifest in the same folder.
   */
  readonly isMember: boolean;
  readonly ranges: readonly RangeChange[];
}

export interface RangeChange {
  /** `name` and `field` are the values that `read` returned for the dependency. */
  readonly name: string;
  readonly field: string | undefined;
  readonly from: string;
  readonly to: string;
}
