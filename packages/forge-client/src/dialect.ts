/** The names of the variables that may hold a token, and how the API takes one. */
export interface TokenSource {
  readonly variables: readonly string[];
  /** The variable that names the one server this token is for, where that variable is set. */
  readonly server?: string;
  /** The hosts that it is for otherwise. The default is the host of git's remote. */
  readonly hosts?: (hostname: string) => boolean;
  /** The hosts that it is not for, whatever else says so. */
  readonly never?: (hostname: string) => boolean;
  /** It is for no host unless `server` names one. */
  readonly isCiOnly?: boolean;
  /** Trailnote's own action sets it, so no message suggests it to the user. */
  readonly isInternal?: boolean;
  /** The header that takes the bare token, in place of the forge's usual one. */
  readonly header?: string;
  /** The user that git gives with it, in place of the forge's usual one. */
  readonly gitUser?: string;
}

/** How one kind of forge is spoken to. */
export interface Dialect {
  readonly title: string;
  /** In order of preference. */
  readonly tokens: readonly TokenSource[];
  headers(token: string): Record<string, string>;
  /** The user that git gives with a token. */
  readonly gitUser: string;
  /** What a token must be allowed to do, to use this path. */
  permission(path: string): string;
  /** Seconds to leave between two writes. */
  readonly pause?: number;
  /** The variables in which its CI names the server and the API. `isOwn` tells its API from another forge's. */
  readonly ci: { readonly server: string; readonly api: string; isOwn?(api: string): boolean };
  /** The API's usual address for a repository's web page. */
  apiOf(page: URL): string;
  /** The repository's address below the API's, from its path on the web. */
  repositoryPath(path: string): string;
  /** One more origin that may have the token, given the API's. */
  uploadOrigin?(api: URL): string | undefined;
}
