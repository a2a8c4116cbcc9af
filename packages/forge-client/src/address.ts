import { type ForgeContext, TrailnoteError } from "@trailnote/core";
import type { Dialect } from "./dialect.js";

export interface ApiAddress {
  /** The base URL of the API, without a trailing slash. */
  readonly root: string;
  /** The path of the repository's web page, without the folder that the server is installed in. */
  readonly path: string;
  /** The repository's URL in the API. */
  readonly api: URL;
  /**
   * Where the API's host name came from. A host that is named only by a file in the work tree is not trusted, and gets
   * no token.
   */
  readonly namedBy: "user" | "ci" | "remote" | "work-tree";
}

/** Returns the host name from a URL or from a bare `host:port`. */
export function hostnameOf(address: string): string | undefined {
  const url = address.includes("://") ? address : `https://${address}`;
  return URL.canParse(url) ? new URL(url).hostname : undefined;
}

export const isLoopback = (hostname: string): boolean => /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);

export function findAddress(dialect: Dialect, { page, apiUrl, isHostOfRemote, env }: ForgeContext): ApiAddress {
  const { ci } = dialect;
  const [ciServer, ciApi] = [env[ci.server], env[ci.api]];
  let root = dialect.apiOf(page);
  let namedBy: ApiAddress["namedBy"] = isHostOfRemote ? "remote" : "work-tree";
  if (apiUrl !== undefined) [root, namedBy] = [validateApiUrl(apiUrl, "--api-url"), "user"];
  else if (ciApi && ciServer && hostnameOf(ciServer) === page.hostname)
    [root, namedBy] = [validateApiUrl(ciApi, ci.api), "ci"];
  else if (ciApi && !ciServer && (ci.isOwn?.(ciApi) ?? true)) [root, namedBy] = [validateApiUrl(ciApi, ci.api), "user"];

  // If a server is installed in a folder, that folder precedes the paths of its API and of every repository.
  const folder = new URL(root).pathname.replace(/(?:\/api\/v\d+)?\/?$/, "");
  const path = page.pathname.startsWith(`${folder}/`) ? page.pathname.slice(folder.length) : page.pathname;
  return { root, path, api: new URL(root + dialect.repositoryPath(path)), namedBy };
}

function validateApiUrl(address: string, source: string): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash) {
    // The error does not include the address, because it may contain a password.
    throw new TrailnoteError(
      "bad-api-url",
      `${source} must be an http or https URL with no credentials or query`,
      "Give one such as https://git.example.com/api/v4, and put the token in the environment.",
    );
  }
  return url.href.replace(/\/+$/, "");
}
