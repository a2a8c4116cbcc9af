import type { ForgeApi, PullRequest } from "./forge-api.js";
import type { Url } from "./url.js";

/**
 * URL patterns. `{url}` is the repository's web page and `{origin}` is its server. `{id}`, `{from}` and `{to}` identify
 * what is being linked.
 */
export interface LinkPatterns {
  readonly issue?: string;
  readonly request?: string;
  readonly commit?: string;
  readonly compare?: string;
}

export interface ForgeLinks extends LinkPatterns {
  /**
   * A comparison in which `{to}` is a commit id. It is used for unreleased work on forges that do not accept `HEAD`.
   */
  readonly compareToCommit?: string;
  /** The profile of the user whose handle is `{id}`. */
  readonly profile?: string;
  /** The file `{path}` at the tag `{id}`. */
  readonly file?: string;
  /** The commits of the tag `{id}`. */
  readonly log?: string;
}

export type Environment = Readonly<Record<string, string | undefined>>;

export interface ForgeContext {
  /** The repository's web page. */
  readonly page: Url;
  /** The address of the API, if the user specified one. */
  readonly apiUrl: string | undefined;
  /** False if git's remote is not on the same host as `page`. In that case, no token may be sent to the host. */
  readonly isHostOfRemote: boolean;
  readonly env: Environment;
  warn(text: string): void;
}

/** A service that hosts git repositories, such as GitHub or GitLab. */
export interface Forge {
  /** The forge's name as shown in messages. */
  readonly title: string;
  /** Tests whether a host name is known to belong to this forge. */
  readonly host?: { test(hostname: string): boolean };
  /** The host name of the forge's public service, such as `github.com`. */
  readonly home?: string;
  /** Returns the repository's web page, if it differs from the URL that was derived from the remote. */
  pageOf?(remote: Url): string | undefined;
  /** The link patterns. Use a function if they depend on the repository's web page. */
  readonly links?: ForgeLinks | ((page: Url) => ForgeLinks);
  /** A prefix for issue numbers that the forge accepts in addition to `#`, such as `GH-`. */
  readonly issuePrefix?: string;
  /** False if the forge does not treat `owner/name#12` as an issue in another repository. */
  readonly hasCrossReferences?: boolean;
  /** Matches the forge's no-reply email addresses, with the named groups `handle` and `host`. */
  readonly noReply?: RegExp;
  /** The maximum number of tags that one push can contain and still trigger the forge's CI. */
  readonly tagsPerPush?: number;
  /** Returns the server's URL if the environment variables show that this is the forge's own CI. */
  ciServer?(env: Environment): string | undefined;
  /** Returns the pull request that the current CI job runs for, if any. It must not need a token or the network. */
  pullRequestInCi?(env: Environment): PullRequest | undefined | Promise<PullRequest | undefined>;
  /** Creates the API client. A dry run calls this too, so it must not need a token or the network. */
  connect?(context: ForgeContext): ForgeApi | Promise<ForgeApi>;
}
