import type { AnnotatedTag, Commit, Pathspec, Signature } from "@trailnote/core";

export type Backend = "embedded" | "git";

export interface ConfigEntry {
  /** Section and key in lower case, the subsection as written: `trailer.Sign.ifexists`. */
  readonly name: string;
  /** Null for a key with no `=`, which git reads as true. */
  readonly value: string | null;
  readonly scope: "system" | "global" | "local" | "worktree" | "command";
  /** The file that holds it, which may be an included one. */
  readonly file?: string | undefined;
}

/** Git's configuration at every scope, with includes followed. */
export interface GitConfig {
  /** In the order that git reads them, so that the last one wins. */
  readonly entries: readonly ConfigEntry[];
  get(name: string): string | undefined;
  /** Every value of a setting that may be given many times. */
  getAll(name: string): string[];
  getBoolean(name: string): boolean | undefined;
}

/** Absolute paths. */
export interface RepositoryLocation {
  readonly gitDir: string;
  /** Where refs and objects live; differs from `gitDir` in a linked worktree. */
  readonly commonDir: string;
  /** Null in a bare repository. */
  readonly workTree: string | null;
}

export interface Ref {
  /** In full: `refs/tags/v1.0.0`. */
  readonly name: string;
  readonly id: string;
  /** What `id` names once every tag is peeled; `id` itself unless that is an annotated tag. */
  readonly peeled: string;
}

export interface ReflogEntry {
  /** What the ref was set to. */
  readonly id: string;
  readonly who: Signature;
  /** One line, with no line end. */
  readonly message: string;
}

export interface RawObject {
  readonly type: "commit" | "tree" | "blob" | "tag";
  readonly bytes: Uint8Array;
}

/** The commits reachable from `include` and not from `exclude`, by full commit ids. */
export interface Range {
  readonly include: readonly string[];
  readonly exclude?: readonly string[];
  /** Each of these that the walk meets is excluded too. Those that it never meets cost nothing. */
  readonly stopAt?: ReadonlySet<string>;
}

/** A part of the tree. Paths are from the repository's root, with `/`. */
export interface PathScope {
  /** Files, folders or pathspec globs; `""` is everything. */
  readonly paths: readonly string[];
  /** Globs for files that do not count. */
  readonly exclude?: readonly string[];
  /** Where given, these take the place of both. */
  readonly pathspecs?: readonly Pathspec[];
}

/** Says, for each scope in order, whether a commit differs there from `parent` (null: from nothing). */
export type ScopeComparer = (commit: Commit, parent: string | null) => Promise<boolean[]>;

/** A repository opened for reading. A missing or damaged object is always an error, never a shorter answer. */
export interface History {
  /** With `auto`, a partial clone is read as `embedded`, and git only fetches what it lacks. */
  readonly backend: Backend;
  readonly location: RepositoryLocation;
  readonly config: GitConfig;
  /** The commits whose parents a shallow clone lacks. They read as having none. */
  readonly shallow: ReadonlySet<string>;

  /** `ref` is null when detached; `id` is null before the first commit. */
  head(symbolicRef?: string): Promise<{ ref: string | null; id: string | null }>;
  /** Sorted by name. */
  refs(prefix?: string): Promise<Ref[]>;
  /** The commit that a revision names, or an error that names the revision. */
  resolve(revision: string): Promise<string>;
  /**
   * Like `resolve`, but an annotated tag is not peeled, and the object may be of any type. Every history that this
   * package opens has this method. It is optional in a history that you implement yourself.
   */
  resolveObject?(revision: string): Promise<string>;
  /** As `resolve`, but null where the revision names no one commit. */
  find(revision: string): Promise<string | null>;
  /** Reads `a`, `^a`, `a..b` and `a...b`. */
  resolveRange(expressions: readonly string[]): Promise<Range>;
  /** The shortest prefix that no other object has, of at least `minimum` digits (by default, as `core.abbrev` says). */
  abbreviate(id: string, minimum?: number): string;
  /** A ref's past values, newest first, so that entry `n` is `ref@{n}`. The name may be short. Empty with no log. */
  reflog(ref: string): Promise<ReflogEntry[]>;

  object(id: string): Promise<RawObject>;
  /** Replace refs apply. */
  commit(id: string): Promise<Commit>;
  /** As `commit`, but null where the object is no commit, as for a tag of a blob. */
  commitOrNull(id: string): Promise<Commit | null>;
  tag(id: string): Promise<AnnotatedTag>;
  /** A file's bytes at a commit, or null where it has none. */
  file(commit: string, path: string): Promise<Uint8Array | null>;
  /** The path of every file at a commit, skipping the folders that `enter` refuses. */
  files(commit: string, enter?: (folder: string) => boolean): Promise<string[]>;
  /** The blob id of each commit's git note. The default ref is the one that git would use. */
  notes(ref?: string): Promise<ReadonlyMap<string, string>>;

  /** In no promised order. Reads little more than the range itself. */
  range(range: Range): Promise<Commit[]>;
  /**
   * The files and submodules that differ from the first parent, in git's order; all of them in a root commit. A moved
   * file is listed under both names. Every history that this package opens has it; one of your own need not.
   */
  changedPaths?(commit: Commit): Promise<string[]>;
  /**
   * Where `parent` has the package that `commit` has in `folder`: in the first of the `likely` folders that it has,
   * else where the files came from. Null for a new package. Optional as `changedPaths` is.
   */
  formerFolder?(
    commit: Commit,
    parent: string,
    sought: { readonly folder: string; readonly name: string; readonly likely: readonly string[] },
  ): Promise<string | null>;
  compareScopes(scopes: readonly PathScope[]): ScopeComparer;
  /** The URL of the named remote, else of the branch's, else of `origin`, else of the first; `insteadOf` applied. */
  remoteUrl(name?: string): Promise<string | null>;

  close(): Promise<void>;
}
