import type { Release } from "../plan.js";
import type { Facts, PluginCommit, PluginTrailer } from "./facts.js";
import type { ForgeConnection, PullRequest } from "./forge-api.js";
import type { Fold, Guess, UnsortedCommit } from "./guess.js";

type Awaitable<Value> = Value | Promise<Value>;

export interface HookContext {
  /** The work tree, or git's own folder in a bare repository. */
  readonly root: string;
  readonly dryRun: boolean;
  /** A file's text with the changes so far, by its path from the root. */
  read(path: string): Promise<string | undefined>;
  /** The names of the files in a folder, sorted and without its subfolders. A missing folder has none. */
  list(folder: string): Promise<string[]>;
  warn(text: string): void;
  /** News that is no warning, such as what a program printed. */
  tell(text: string): void;
  progress(doing: string, count: number): void;
  /** The API of the forge that links lead to, by the user's flags and tokens. */
  forge(): Promise<ForgeConnection>;
  /** With true, the user asks that `collect` use no network. */
  readonly offline: boolean;
  /** Files under `.git` that last between runs, by name. Each is written whole or not at all, and any may be lost. */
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
  /** The trailers in a text, which is read as a commit's message is. */
  trailersIn(message: string): PluginTrailer[];
  /** What the plugins would say about a commit if it had exactly these trailers. */
  factsAbout(commit: PluginCommit, trailers: CollectedTrailers[string]): Facts[];
}

export interface PublishContext extends HookContext {
  /** The release's notes, as its tag and the forge get them. */
  readonly notes: string;
  /** The package's folder from the root; `""` is the root. */
  readonly folder: string;
  /** False for a prerelease, and if a higher stable release exists. */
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
  /** The package's folder from the root; `""` is the root. */
  readonly folder: string;
  /** The commit that is published. Null if `release --publish` has yet to make it. */
  readonly commit: string | null;
  /** The tracked files in the folder that differ from that commit, by their paths from the root. */
  readonly changedFiles: readonly string[];
  /** The files in the folder that git neither tracks nor ignores. Empty if git is not installed. */
  readonly untrackedFiles: readonly string[];
}

/** Here `read` gives each file as it will be when the package is published. */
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

/** More trailers for each commit, by its id. */
export type CollectedTrailers = Readonly<Record<string, readonly { readonly key: string; readonly value: string }[]>>;

export interface PreparedFile {
  /** From the repository's root. */
  readonly path: string;
  /** With null, the file is deleted. */
  readonly content: string | Uint8Array | null;
}

/** The steps of a run that a plugin may join, in their order. */
export interface Hooks {
  /** Before the commits are read, with all that the command covers, in one call or a few. */
  collect?(commits: readonly PluginCommit[], context: CollectContext): Awaitable<CollectedTrailers | undefined>;
  /** For each commit that nothing else has sorted. Of several plugins, the first by name that answers decides. */
  guess?(commit: UnsortedCommit): Awaitable<Guess | undefined>;
  /** For each subject in `dependencies` or `internal`, however it got there. The first answer decides. */
  fold?(entry: { readonly section: string; readonly text: string }): Awaitable<Fold | undefined>;
  /** Before `release`, `propose` or `publish` changes anything. A throw stops the run. */
  verify?(releases: readonly Release[], context: HookContext): Awaitable<void>;
  /** For each release, in a dry run too. The files are shown, written, committed and undone with the release's own. */
  prepare?(release: Release, context: HookContext): Awaitable<readonly PreparedFile[] | undefined>;
  /** Before anything is published and, in `release --publish`, before anything is tagged. A throw stops the run. */
  verifyPublish?(targets: readonly PublishTarget[], context: VerifyPublishContext): Awaitable<void>;
  /** For each release in `publish`, dependencies first, and never in a dry run. It must be safe to repeat. */
  publish?(release: Release, context: PublishContext): Awaitable<{ readonly url?: string | undefined } | undefined>;
}
