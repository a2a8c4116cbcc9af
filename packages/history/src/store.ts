// The interfaces that a backend implements. Revisions, ranges, paths, notes and replacements are built on top of them,
// and shared by all backends.
import type { Backend, GitConfig, RawObject, ReflogEntry, RepositoryLocation } from "./history.js";

/** Reads objects as they are stored, without applying replace refs. */
export interface ObjectStore {
  /**
   * Returns the object if it is available synchronously. Long walks try this first, to avoid creating a promise for
   * each object. The bytes are valid only until the next read.
   */
  readNow?(id: string): RawObject | undefined;
  /** Returns null if the repository does not have the object, and throws if the object is damaged. */
  read(id: string): Promise<RawObject | null>;
  /**
   * Hints that the ancestors of these commits are about to be read, newest first. Call the returned function when done.
   */
  readAhead?(tips: readonly string[], isKnown: (id: string) => boolean): () => Promise<void>;
  close?(): void | Promise<void>;
}

/**
 * Lists other objects that are probably missing and will be needed soon, so that one fetch can get them all. It is
 * called only when a fetch is about to happen.
 */
export type Companions = () => Promise<Iterable<string>>;

/** Fetches an object that a partial clone lacks, and throws if that fails. */
export type Fetch = (id: string, companions?: Companions) => Promise<void>;

/** The object ids in a repository, which are needed to create and expand short ids. */
export interface IdCatalog {
  /** `prefix` is two or more lower-case hex digits. */
  startingWith(prefix: string): string[];
  /** Returns the largest number of leading digits that `id` shares with any other id. */
  sharedDigits(id: string): number;
  packedCount(): number;
}

/**
 * Information from git's commit-graph that avoids reading commits or their trees. It does not reflect replace refs or
 * grafts.
 */
export interface Shortcuts {
  links(id: string): { readonly parents: readonly string[]; readonly time: number } | undefined;
  /**
   * Returns a function that tests whether a commit is known not to change any of these files or folders, compared with
   * its first parent.
   */
  leavesAlone(paths: readonly string[]): (id: string) => boolean;
}

export interface StoredRef {
  readonly name: string;
  readonly id: string;
  /** The peeled id, if the store knows it without reading the object. */
  readonly peeled?: string | undefined;
}

/** All names are full ref names that pass `isRefName`. */
export interface RefStore {
  /** Follows symbolic refs, and returns the final ref. `id` is null if that ref does not exist. */
  resolve(name: string): Promise<{ name: string; id: string | null }>;
  /** Lists the refs whose names start with the prefix, in any order. */
  list(prefix: string): Promise<StoredRef[]>;
  /** Newest first. */
  reflog(name: string): Promise<ReflogEntry[]>;
}

export interface Store {
  readonly backend: Backend;
  readonly location: RepositoryLocation;
  readonly config: GitConfig;
  /** The number of hexadecimal digits in an id: 40 or 64. */
  readonly idLength: number;
  readonly objects: ObjectStore;
  /** Set only in a partial clone. */
  readonly fetch?: Fetch | undefined;
  /** Describes any problem with the store that might explain a missing object. */
  readonly problem?: () => string | undefined;
  readonly ids: IdCatalog;
  readonly shortcuts?: Shortcuts | undefined;
  readonly refs: RefStore;
  /** The contents of the `shallow` and `info/grafts` files. Each is empty if its file does not exist. */
  readonly shallow: string;
  readonly grafts: string;
}
