import type { History } from "@trailnote/history";
import type { FileChange, Reporter } from "@trailnote/project";
import type { Stamp } from "./stamp.js";

/** A repository with a work tree. */
export interface Checkout extends Pick<Reporter, "warn" | "tell"> {
  readonly workTree: string;
  readonly gitDir: string;
  readonly commonDir: string;
  /** Reads the repository as it is now: a `History` remembers the refs that it has seen. */
  read<Result>(reading: (history: History) => Promise<Result>): Promise<Result>;
}

/** The changes that a release makes to a repository. Paths are from its root. */
export interface Writer {
  /** Throws what would stop a commit, such as a missing identity, before anything is written. */
  check(stamp: Stamp): Promise<void>;
  /** Who would make a commit now, as `Name <address>`. Throws if no identity is configured. */
  committer(stamp: Stamp): Promise<string>;
  /** The tracked files that differ from HEAD, staged or not. */
  uncommitted(): Promise<string[]>;
  /** Those of these files that git ignores. */
  ignored(paths: readonly string[]): Promise<string[]>;
  /** Stages these files, which are already written, and commits on HEAD. */
  commit(changes: readonly FileChange[], message: string, stamp: Stamp): Promise<void>;
  tag(name: string, commit: string, message: string, stamp: Stamp): Promise<void>;
  /** Makes all of the tags at once. False, with none made, where they must be made one by one. */
  tagAll?(tags: readonly { tag: string; message: string }[], commit: string, stamp: Stamp): Promise<boolean>;
  /** Moves a ref that must be at `from`, or deletes it. */
  moveRef(ref: string, from: string, to: string | null): Promise<void>;
  /** Makes the index agree with HEAD on these files. */
  resetIndex(paths: readonly string[]): Promise<void>;
  /** Makes these files agree with the index. Absent where no hook runs that could have changed them. */
  checkOut?(paths: readonly string[]): Promise<void>;
}
