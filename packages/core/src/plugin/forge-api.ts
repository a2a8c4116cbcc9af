import type { Url } from "./url.js";
/** The operations that a forge supports through its API. Each group of operations is optional. */
export interface ForgeApi {
  /** The address that API requests are sent to. A dry run prints it. */
  readonly address: string;
  /** Throws if there is no token. It must not use the network. */
  authorize?(): void;
  /** Removes the token from text that the server returned. */
  redact?(text: string): string;
  /** Returns credentials for a `git push` to this HTTP or HTTPS URL, if the token is meant for that host. */
  gitCredentials?(remote: Url): { readonly username: string; readonly password: string } | undefined;
  readonly releases?: ForgeReleases;
  readonly assets?: ForgeAssets;
  readonly requests?: ForgeRequests;
  readonly merged?: ForgeMergedRequests;
  readonly comments?: ForgeComments;
  readonly previews?: ForgePreviews;
}

export interface SizeLimit {
  readonly size: number;
  readonly unit: "characters" | "bytes";
}

/** The desired state of the forge's release for a tag. */
export interface Publication {
  readonly tag: string;
  readonly notes: string;
  readonly prerelease: boolean;
  /** True if a stable release with a higher version has already been tagged. */
  readonly isSuperseded?: boolean;
  /** The release date in RFC 3339 format. It is set if using today's date would list this release above newer ones. */
  readonly date?: string | undefined;
  /** Set only if `releases.hasDrafts` or `assets.needsDraft` is true. */
  readonly draft?: boolean | undefined;
}

/**
 * A release as it exists on the forge. The plugin receives the same object back, including any fields that it added.
 */
export interface ForgeRelease {
  readonly notes: string;
  /** Omitted if the forge cannot mark a release as a prerelease. */
  readonly prerelease?: boolean;
  readonly draft?: boolean;
  /** The URL of the release's web page. */
  readonly url: string | null;
}

/** What the forge has for one tag. */
export interface ForgeTag<Found extends ForgeRelease = ForgeRelease> {
  /** Null if the forge has no such tag. */
  readonly commit: string | null;
  readonly release: Found | null;
}

export interface ForgeReleases<Found extends ForgeRelease = ForgeRelease> {
  /** The maximum size of a release's notes. */
  readonly limit?: SizeLimit;
  /** True if a release can stay a draft, as `publish.draft` asks. */
  readonly hasDrafts?: boolean;
  /** Asks about many tags in a few calls. For a tag that it leaves out, `taggedCommit` and `find` are called. */
  lookUp?(tags: readonly string[]): Promise<ReadonlyMap<string, ForgeTag<Found>>>;
  /**
   * Returns the commit that the tag points to on the forge. Returns null if the forge does not have the tag, and
   * undefined if the forge does not reveal it.
   */
  taggedCommit?(tag: string): Promise<string | null | undefined>;
  find(tag: string): Promise<Found | null>;
  /** Returns null if the release already exists. */
  create(publication: Publication): Promise<Found | null>;
  update(release: Found, publication: Publication): Promise<Found>;
}

export interface Asset {
  readonly name: string;
  /** The absolute path of the file. */
  readonly path: string;
  readonly size: number;
  /** The file's SHA-256 digest in hexadecimal. */
  readonly sha256: string;
}

/** `skipped` means that the file is missing or differs, and that the release is immutable. */
export type AssetAction = "uploaded" | "replaced" | "unchanged" | "skipped";

export interface ForgeAssets<Found extends ForgeRelease = ForgeRelease> {
  /** If true, a new release stays a draft until its files have been uploaded. */
  readonly needsDraft?: boolean;
  /**
   * Uploads the asset, unless the release already has an identical file. A different file with the same name is
   * replaced.
   */
  put(release: Found, asset: Asset): Promise<AssetAction>;
}

export interface RequestText {
  readonly title: string;
  readonly description: string;
}

/** An open pull request, which GitLab calls a merge request. */
export interface OpenRequest extends RequestText {
  readonly number: number;
  readonly url: string;
}

/** The branches of a pull request. Both belong to the repository itself, not to a fork. */
export interface RequestBranches {
  readonly head: string;
  readonly base: string;
}

export interface ForgeRequests {
  /** The maximum size of a pull request's description. */
  readonly limit: SizeLimit;
  /** Finds the open pull request. One from a fork's branch with the same name does not count. */
  findOpen(branches: RequestBranches): Promise<OpenRequest | null>;
  /** Opens a pull request. If another run has just opened it, returns the existing one. */
  open(request: RequestBranches & RequestText): Promise<OpenRequest>;
  update(request: OpenRequest, text: RequestText): Promise<OpenRequest>;
  /** Adds labels to a pull request and keeps its others. Returns all the labels that it then has. */
  addLabels?(request: OpenRequest, labels: readonly string[]): Promise<readonly string[]>;
}

export interface Account {
  readonly handle: string;
  readonly name?: string | undefined;
  readonly email?: string | undefined;
}

/** A pull request that was merged into this repository. */
export interface MergedRequest {
  readonly number: number;
  /** The reference as people write it: `#12` or `!12`. */
  readonly reference: string;
  readonly title?: string | undefined;
  readonly description: string;
  readonly labels: readonly string[];
  readonly author?: Account | undefined;
  /** The id of the merge commit, the squash commit, or the last commit of a rebase. */
  readonly landedAs: string | null;
  /** True if the pull request is known to have been squashed. */
  readonly isSquash?: boolean | undefined;
  /** The time of the merge in RFC 3339 format. */
  readonly mergedAt: string;
}

export interface CommitRequest {
  readonly request: MergedRequest | null;
  /** The accounts of the commit's authors, each with the email address that the commit uses. */
  readonly authors: readonly Account[];
}

export interface RequestPage {
  readonly requests: readonly MergedRequest[];
  /** No pull request on a later page was updated after this time, which is in RFC 3339 format. */
  readonly reaches: string;
}

export interface ForgeMergedRequests {
  /** Lists merged pull requests one page at a time, most recently updated first. */
  list(): AsyncIterable<RequestPage>;
  /** For a forge that can look up many commits at once. Yields the results in batches, keyed by commit id. */
  ofCommits?(ids: readonly string[]): AsyncIterable<Readonly<Record<string, CommitRequest>>>;
  /**
   * For a forge that has no `ofCommits`. Returns the messages of a pull request's commits, which identify those commits
   * after a rebase.
   */
  messages?(number: number): Promise<readonly string[]>;
}

export interface CommentTarget {
  /** An `issue` is whatever `#12` refers to. On some forges, that can be a pull request. */
  readonly kind: "issue" | "request";
  readonly number: number;
}

export interface ForgeComments {
  /**
   * Adds a comment unless an existing comment contains `mark`, which is part of `text`. Returns `refused` if the target
   * is missing or locked.
   */
  addOnce(target: CommentTarget, text: string, mark: string): Promise<"added" | "present" | "refused">;
}

/** A pull request that has not been merged yet. */
export interface PullRequest extends RequestText {
  readonly number: number;
  /** The reference as people write it: `#12` or `!12`. */
  readonly reference: string;
  readonly labels: readonly string[];
  /** The branch that it will be merged into, and a recent commit of that branch. */
  readonly base: { readonly branch: string; readonly commit?: string | undefined };
  /** Its last commit, and the ref from which git can fetch that commit. */
  readonly head: { readonly ref: string; readonly commit: string };
  /** Whether it will be squashed, if the forge knows that before the merge. */
  readonly squash?: boolean | undefined;
  /** True if `description` is only the start of the description. */
  readonly isDescriptionTruncated?: boolean | undefined;
}

export type CommentUpdate = "added" | "updated" | "unchanged" | "refused";

/** What `preview` needs from the forge's API. */
export interface ForgePreviews {
  /** The maximum size of a comment. */
  readonly limit: SizeLimit;
  find(number: number): Promise<PullRequest>;
  /**
   * Updates the token's own comment that starts with `mark`, or adds one. `text` starts with `mark`. Returns `refused` if
   * the token may not comment there.
   */
  comment(number: number, text: string, mark: string): Promise<CommentUpdate>;
}

/** The repository's forge, with an API client that is ready to use. */
export interface ForgeConnection {
  /** The name used in `--forge`. */
  readonly name: string;
  readonly title: string;
  readonly page: Url;
  readonly api: ForgeApi;
}
