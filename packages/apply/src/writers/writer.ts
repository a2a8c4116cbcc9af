import type { History } from "@trailnote/history";
import type { FileChange, Reporter } from "@trailnote/project";
import type { Stamp } from "./stamp.js";

/** A repository with a work tree. */
export interface Checkout extends Pick<Reporter, "warn" | "tell"> {
  readonly workTree: string;
  readonly gitDir: string;
  readonly commonDir: string;
  /**
   * Reads the current state of the repository. Each call opens a new `History`, because a `History` caches the refs
   * that it has seen.
   */
  read<Result>(reading: (history: History) => Promise<Result>): Promise<Result>;
}

/** The operations that a release performs on a repository. Paths are relative to its root. */
export interface Writer {
  /** Checks, before anything is written, for problems that would stop a commit, such as a missing identity. */
  check(stamp: Stamp): Promise<void>;
  /** Who would make a commit now, as `Name <address>`. Throws if no identity is configured. */
  committer(stamp: Stamp): Promise<string>;
  /** The tracked files that differ from HEAD, staged or not. */
  uncommitted(): Promise<string[]>;
  /** Returns those of the given files that git ignores. */
  ignored(paths: readonly string[]): Promise<string[]>;
  /** Stages these files, which are already written, and commits on HEAD. */
  commit(changes: readonly FileChange[], message: string, stamp: Stamp): Promise<void>;
  tag(name: string, commit: string, message: string, stamp: Stamp): Promise<void>;
  /** Creates all the tags at once. Returns false, and creates none, if they must be created one at a time. */
  tagAll?(tags: readonly { tag: string; message: string }[], commit: string, stamp: Stamp): Promise<boolean>;
  /** Moves a ref, or deletes it if `to` is null. The ref must currently be at `from`. */
  moveRef(ref: string, from: string, to: string | null): Promise<void>;
  /** Resets these files in the index to their state in HEAD. */
  resetIndex(paths: readonly string[]): Promise<void>;
  /**
   * Restores these files from the index. A writer that runs no hooks omits it, because nothing could have changed them.
   */
  checkOut?(paths: readonly string[]): Promise<void>;
}
