import type { AnnotatedTag, Commit, Pathspec, Signature } from "@trailnote/core";

export type Backend = "embedded" | "git";

export interface ConfigEntry {
  /** The section and key are in lowercase, and the subsection keeps its case, as in `trailer.Sign.ifexists`. */
  readonly name: string;
  /** Null for a key with no `=`, which git reads as true. */
  readonly value: string | null;
  readonly scope: "system" | "global" | "local" | "worktree" | "command";
  /** The file that contains the entry, which may be an included file. */
  readonly file?: string | undefined;
}

/** Git's configuration at every scope, with includes followed. */
export interface GitConfig {
  /** All the entries in the order in which git reads them. The last value of a setting wins. */
  readonly entries: readonly ConfigEntry[];
  get(name: string): string | undefined;
  /** Returns every value of a setting that can be given more than once. */
  getAll(name: string): string[];
  getBoolean(name: string): boolean | undefined;
}

/** The folders of a repository, as absolute paths. */
export interface RepositoryLocation {
  readonly gitDir: string;
  /** The folder that holds refs and objects. It differs from `gitDir` in a linked worktree. */
  readonly commonDir: string;
  /** Null in a bare repository. */
  readonly workTree: string | null;
}

export interface Ref {
  /** The full name, such as `refs/tags/v1.0.0`. */
  readonly name: string;
  readonly id: string;
  /** For an annotated tag, the id of the object that it finally points to. Otherwise the same as `id`. */
  readonly peeled: string;
}

export interface ReflogEntry {
  /** The id that the ref was set to. */
  readonly id: string;
  readonly who: Signature;
  /** A single line, without a newline. */
  readonly message: string;
}

export interface RawObject {
  readonly type: "commit" | "tree" | "blob" | "tag";
  readonly bytes: Uint8Array;
}

/** The commits that are reachable from `include` but not from `exclude`. Both hold full commit ids. */
export interface Range {
  readonly include: readonly string[];
  readonly exclude?: readonly string[];
  /**
   * If the walk reaches one of these commits, that commit is excluded too. Unlike with `exclude`, those that it never
   * reaches cost nothing.
   */
  readonly stopAt?: ReadonlySet<string>;
}

export interface SimulatedMerge {
  readonly base: string;
  readonly head: string;
  /** A squash has only `base` as its parent. */
  readonly squash: boolean;
  readonly message: string;
  readonly author: Signature;
}

/** A part of the tree. Paths are relative to the repository root, and use `/`. */
export interface PathScope {
  /** Files, folders or pathspec globs. An empty string matches everything. */
  readonly paths: readonly string[];
  /** Globs for files that do not count. */
  readonly exclude?: readonly string[];
  /** If set, these replace both `paths` and `exclude`. */
  readonly pathspecs?: readonly Pathspec[];
}

/**
 * Reports, for each scope in order, whether the commit differs from `parent` in that scope. A null parent means an
 * empty tree.
 */
export type ScopeComparer = (commit: Commit, parent: string | null) => Promise<boolean[]>;

/**
 * A repository that is open for reading. A missing or damaged object always causes an error, never an incomplete
 * result.
 */
export interface History {
  /** With `auto`, a partial clone is read by the `embedded` backend, and git is used only to fetch missing objects. */
  readonly backend: Backend;
  readonly location: RepositoryLocation;
  readonly config: GitConfig;
  /** The commits whose parents are missing from a shallow clone. They appear to have no parents. */
  readonly shallow: ReadonlySet<string>;

  /** `ref` is null if HEAD is detached. `id` is null if there are no commits yet. */
  head(symbolicRef?: string): Promise<{ ref: string | null; id: string | null }>;
  /** Lists the refs whose names start with the prefix, sorted by name. */
  refs(prefix?: string): Promise<Ref[]>;
  /** Returns the id of the commit that a revision names, and throws if there is none. */
  resolve(revision: string): Promise<string>;
  /**
   * Like `resolve`, but an annotated tag is not peeled, and the object may be of any type. Every history that this
   * package opens has this method. It is optional in a history that you implement yourself.
   */
  resolveObject?(revision: string): Promise<string>;
  /** Like `resolve`, but returns null if the revision does not name exactly one commit. */
  find(revision: string): Promise<string | null>;
  /** Resolves expressions of the forms `a`, `^a`, `a..b` and `a...b`. */
  resolveRange(expressions: readonly string[]): Promise<Range>;
  /**
   * Returns the shortest unique prefix of an id that has at least `minimum` digits. The default minimum comes from
   * `core.abbrev`.
   */
  abbreviate(id: string, minimum?: number): string;
  /**
   * Returns a ref's past values, newest first, so that entry `n` is `ref@{n}`. The name may be short. The list is empty
   * if the ref has no reflog.
   */
  reflog(ref: string): Promise<ReflogEntry[]>;

  object(id: string): Promise<RawObject>;
  /** Reads a commit, applying replace refs. */
  commit(id: string): Promise<Commit>;
  /**
   * Like `commit`, but returns null if the object is not a commit, such as the target of a tag that points to a blob.
   */
  commitOrNull(id: string): Promise<Commit | null>;
  tag(id: string): Promise<AnnotatedTag>;
  /** Returns a file's bytes at a commit, or null if the commit does not have the file. */
  file(commit: string, path: string): Promise<Uint8Array | null>;
  /** Lists the path of every file at a commit, skipping the folders for which `enter` returns false. */
  files(commit: string, enter?: (folder: string) => boolean): Promise<string[]>;
  /** Maps each commit id to the blob id of its git note. The default notes ref is the one that git would use. */
  notes(ref?: string): Promise<ReadonlyMap<string, string>>;

  /** Returns the commits in a range, in no particular order. It reads few commits outside the range. */
  range(range: Range): Promise<Commit[]>;
  /**
   * Lists the files and submodules that differ from the first parent, in git's order. For a root commit, it lists all
   * of them. A moved file is listed under both names. Every history that this package opens has this method. It is
   * optional in a history that you implement yourself.
   */
  changedPaths?(commit: Commit): Promise<string[]>;
  /**
   * Finds the folder in `parent` that held the package that `commit` has in `folder`. This is the first of the `likely`
   * folders that exists in `parent`, or else the folder that the files were moved from. Returns null for a new package.
   * Like `changedPaths`, this method is optional.
   */
  formerFolder?(
    commit: Commit,
    parent: string,
    sought: { readonly folder: string; readonly name: string; readonly likely: readonly string[] },
  ): Promise<string | null>;
  /**
   * Makes the commit that merging a branch would create, and returns its id. The commit exists only in memory, until this
   * history is closed. Returns null if the two commits have no common ancestor. Optional, like `changedPaths`.
   */
  simulateMerge?(merge: SimulatedMerge): Promise<string | null>;
  compareScopes(scopes: readonly PathScope[]): ScopeComparer;
  /**
   * Returns the URL of the first of these that exists: the named remote, the current branch's remote, `origin`, or the
   * first remote. `insteadOf` rules are applied.
   */
  remoteUrl(name?: string): Promise<string | null>;

  close(): Promise<void>;
}
