// A mock forge on loopback. It implements the parts of each API that Trailnote uses, following the forge's
// documentation.
import http from "node:http";
import https from "node:https";
import { expect, onTestFinished } from "vitest";
import { gitea } from "./forges/gitea.js";
import { github } from "./forges/github.js";
import { gitlab } from "./forges/gitlab.js";
import { notFound, TOKEN } from "./forges/replies.js";

export { TOKEN };

/** The variable that gives each forge on loopback its token. */
export const TOKEN_VARIABLES = { github: "GH_ENTERPRISE_TOKEN", gitlab: "GITLAB_TOKEN", gitea: "FORGEJO_TOKEN" };

/**
 * Serves acme/kite until the test ends. Its state is plain data for a test to set and read:
 * - `tags`: each tag's commit. `releases`: as the forge's API has them. `files`: their assets, each with `name` and `bytes`.
 * - `pulls`: made by `addPull`, on every forge with `number`, `title`, `body`, `head`, `base` and a `state` of open,
 *   closed or merged. `comments`: the texts under each `#12` or `!12`; an issue with no list does not exist.
 * - `requests`: every HTTP request so far. `intercept(request, answer)` may give `[status, body, headers]` in place of
 *   what `answer(request)` would, or "hang up".
 */
export async function startForge(name, { tls } = {}) {
  const forge = { tags: {}, releases: [], files: [], pulls: [], comments: {}, accounts: {}, requests: [] };
  forge.intercept = () => undefined;
  forge.writes = () =>
    forge.requests
      .filter(({ method, url }) => method !== "GET" && !url.endsWith("/graphql"))
      .map(({ method }) => method);
  /**
   * A merged pull request has `commits`, which are ids, and `landedAs`. `isFork` means that its branch is in another
   * repository.
   */
  forge.addPull = (fields) => {
    const updatedAt = new Date().toISOString();
    const usual = { title: "", body: "", head: "topic", base: "main", state: "open", labels: [], commits: [] };
    forge.pulls.push({ number: forge.pulls.length + 1, ...usual, updatedAt, mergedAt: updatedAt, ...fields });
    return forge.pulls.at(-1);
  };
  const { root, accepts, routes, check = (_request, reply) => reply } = { github, gitlab, gitea }[name](forge);

  function route(request) {
    const { method, url, headers, body } = request;
    const { pathname, searchParams } = new URL(url, forge.origin);
    const path = pathname.startsWith(`${root}/`) ? pathname.slice(root.length) : `/..${pathname}`;
    for (const [pattern, serve] of Object.entries(routes)) {
      const match = new RegExp(`^${pattern}$`).exec(`${method} ${path}`);
      if (!match) continue;
      if (!accepts(headers, path)) return [401, { message: "Bad credentials" }];
      return serve(...match.slice(1).map(decodeURIComponent), body, {
        ...request,
        query: Object.fromEntries(searchParams),
      });
    }
    return notFound;
  }

  const faults = [];
  function answer(request) {
    try {
      return check(request, route(request));
    } catch (error) {
      faults.push(`${request.method} ${request.url}: ${error.message}`);
      return [400, { message: error.message }];
    }
  }

  async function serve(incoming, response) {
    const bytes = Buffer.concat(await incoming.toArray());
    const { method, url, headers } = incoming;
    const body = headers["content-type"] === "application/json" ? JSON.parse(bytes) : undefined;
    const request = { method, url, headers, body, bytes };
    forge.requests.push(request);
    const reply = (await forge.intercept(request, answer)) ?? answer(request);
    if (reply === "hang up") return incoming.socket.destroy();
    const [status, content, more] = reply;
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    response.writeHead(status, more).end(isRaw ? content : JSON.stringify(content));
  }
  const server = tls ? https.createServer(tls, serve) : http.createServer(serve);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.close().closeAllConnections();
    expect(faults).toEqual([]);
  });
  forge.origin = `${tls ? "https" : "http"}://127.0.0.1:${server.address().port}`;
  return forge;
}
