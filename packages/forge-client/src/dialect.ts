/** The environment variables that may hold a token, and how to send that token to the API. */
export interface TokenSource {
  readonly variables: readonly string[];
  /** A variable that, if it is set, names the only server that this token is for. */
  readonly server?: string;
  /** Tests which hosts the token is for if `server` is not set. The default is the host of git's remote. */
  readonly hosts?: (hostname: string) => boolean;
  /** Tests which hosts must never get the token, regardless of the other fields. */
  readonly never?: (hostname: string) => boolean;
  /** If true, the token is used only for the host that `server` names. */
  readonly isCiOnly?: boolean;
  /** Trailnote's own action sets it, so no message suggests it to the user. */
  readonly isInternal?: boolean;
  /** A header in which to send the bare token, instead of the forge's usual one. */
  readonly header?: string;
  /** The user name that git sends with this token, instead of the forge's usual one. */
  readonly gitUser?: string;
}

/** Describes how to talk to one kind of forge. */
export interface Dialect {
  readonly title: string;
  /** The sources of tokens, in order of preference. */
  readonly tokens: readonly TokenSource[];
  headers(token: string): Record<string, string>;
  /** The user name that git sends with a token. */
  readonly gitUser: string;
  /** Describes the permission that a token needs for this API path. */
  permission(path: string): string;
  /** The number of seconds to wait between two writes. */
  readonly pause?: number;
  /**
   * The variables in which the forge's CI names its server and its API. `isOwn` tests whether an API URL is this
   * forge's and not another's.
   */
  readonly ci: { readonly server: string; readonly api: string; isOwn?(api: string): boolean };
  /** Returns the default API URL for a repository's web page. */
  apiOf(page: URL): string;
  /** Converts the path of a repository's web page to its path in the API. */
  repositoryPath(path: string): string;
  /** Given the API's URL, returns one more origin that may receive the token. */
  uploadOrigin?(api: URL): string | undefined;
}
