import type { Release } from "../plan.js";
import type { Facts, PluginCommit, PluginTrailer } from "./facts.js";
import type { ForgeConnection, PullRequest } from "./forge-api.js";
import type { Fold, Guess, UnsortedCommit } from "./guess.js";

type Awaitable<Value> = Value | Promise<Value>;

export interface HookContext {
  /** The root of the work tree, or the git directory in a bare repository. */
  readonly root: string;
  readonly dryRun: boolean;
  /** Reads a file, including the changes that this release has made so far. The path is relative to `root`. */
  read(path: string): Promise<string | undefined>;
  /**
   * Lists the names of the files in a folder, sorted and without subfolders. A missing folder gives an empty list.
   * Trailnote's commands always provide it. It is optional because programs may build a context of their own.
   */
  list?(folder: string): Promise<string[]>;
  warn(text: string): void;
  /** Prints a message that is not a warning, such as the output of a program. */
  tell(text: string): void;
  progress(doing: string, count: number): void;
  /** Connects to the API of the repository's forge, using the user's flags and tokens. */
  forge(): Promise<ForgeConnection>;
  /** If true, the user has asked that `collect` not use the network. */
  readonly offline: boolean;
  /**
   * Named files under `.git` that persist between runs. Each write is atomic, but any file may be deleted at any time.
   */
  readonly cache: {
    read(name: string): Promise<string | undefined>;
    write(name: string, text: string): Promise<void>;
  };
  /** Set by `preview`, which must work without a network: the open pull request, if any, and the ids of its commits. */
  readonly preview?: { readonly pullRequest: PullRequest | undefined; readonly commits: ReadonlySet<string> };
  /** Set by `check` and `preview`. A `collect` hook passes it each description that it reads, to have it checked. */
  checkDescription?(description: ReadDescription): void;
}

/** A pull request's description, as a `collect` hook read it. */
export interface ReadDescription {
  /** The pull request, as `#12` or `!12`, and one of its commits. */
  readonly reference: string;
  readonly commit: PluginCommit;
  /** The description as it was written. */
  readonly text: string;
  /** The commit message that the description was read as. */
  readonly message: string;
  /** The trailers in it that the hook did not use. */
  readonly ignored: readonly PluginTrailer[];
}

export interface CollectContext extends HookContext {
  /** Finds the trailers in a text, using the same rules as for a commit message. */
  trailersIn(message: string): PluginTrailer[];
  /** What the plugins would say about a commit if it had exactly these trailers. Optional, like `list`. */
  factsAbout?(commit: PluginCommit, trailers: CollectedTrailers[string]): Facts[];
}

export interface PublishContext extends HookContext {
  /** The release notes, as written to the tag and to the forge. */
  readonly notes: string;
  /** The package's folder, relative to the repository root. The root itself is `""`. */
  readonly folder: string;
  /** False for a prerelease, or if a stable release with a higher version exists. */
  readonly isLatest: boolean;
  /** True if there is a work tree, and the tracked files in the package's folder are those of the release's commit. */
  readonly isCheckedOut: boolean;
  /** The name that was given to `--snapshot`. A snapshot has no tag. */
  readonly snapshot?: string | undefined;
}

/** One package, or the whole repository, that a run is about to publish. */
export interface PublishTarget {
  readonly package: string | null;
  readonly version: string;
  /** Null for a snapshot. */
  readonly tag: string | null;
  /** The package's folder, relative to the repository root. The root itself is `""`. */
  readonly folder: string;
  /** The commit that is published. Null if `release --publish` has yet to make it. */
  readonly commit: string | null;
  /** The tracked files in the folder that differ from that commit, by their paths from the root. */
  readonly changedFiles: readonly string[];
  /** The files in the folder that git neither tracks nor ignores. Empty if git is not installed. */
  readonly untrackedFiles: readonly string[];
}

/** In this context, `read` returns each file as it will be when the package is published. */
export interface VerifyPublishContext extends HookContext {
  /** Every package in the repository, including private ones and those that this run does not publish. */
  readonly packages: readonly { readonly name: string; readonly folder: string }[];
  /** The tracked files in the whole repository that differ from the targets' commit. */
  readonly changedFiles: readonly string[];
  /** The hook is called once for each commit. These are the targets of older commits, which are published first. */
  readonly earlier: readonly PublishTarget[];
  /** The name that was given to `--snapshot`. */
  readonly snapshot?: string | undefined;
}

/** Additional trailers, keyed by commit id. */
export type CollectedTrailers = Readonly<Record<string, readonly { readonly key: string; readonly value: string }[]>>;

export interface PreparedFile {
  /** The path relative to the repository root. */
  readonly path: string;
  /** If null, the file is deleted. */
  readonly content: string | Uint8Array | null;
}

/** The hooks that a plugin can implement, in the order in which they run. */
export interface Hooks {
  /**
   * Adds trailers before the commits are read. It receives all the commits that the command covers, in one or a few
   * calls.
   */
  collect?(commits: readonly PluginCommit[], context: CollectContext): Awaitable<CollectedTrailers | undefined>;
  /**
   * Called for each commit that has no section yet. Plugins are asked in order of name, and the first answer is used.
   */
  guess?(commit: UnsortedCommit): Awaitable<Guess | undefined>;
  /**
   * Called for each subject in the `dependencies` or `internal` section, whatever put it there. The first answer is
   * used.
   */
  fold?(entry: { readonly section: string; readonly text: string }): Awaitable<Fold | undefined>;
  /** Called before `release`, `propose` or `publish` changes anything. Throw an error to stop the command. */
  verify?(releases: readonly Release[], context: HookContext): Awaitable<void>;
  /**
   * Called for each release, including in a dry run. The returned files are shown, written, committed and undone
   * together with the release's other files.
   */
  prepare?(release: Release, context: HookContext): Awaitable<readonly PreparedFile[] | undefined>;
  /**
   * Called before anything is published and, in `release --publish`, before anything is tagged. Throw an error to stop
   * the command.
   */
  verifyPublish?(targets: readonly PublishTarget[], context: VerifyPublishContext): Awaitable<void>;
  /**
   * Called by `publish` for each release, dependencies first, and never in a dry run. It must be safe to call again for
   * the same release.
   */
  publish?(release: Release, context: PublishContext): Awaitable<{ readonly url?: string | undefined } | undefined>;
}
