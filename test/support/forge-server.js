// A forge on loopback, with the part of each API that releases need, as its documentation describes it.
import http from "node:http";
import { onTestFinished } from "vitest";

export const TOKEN = "s3cret-t0ken-value";

const notFound = [404, { message: "Not Found" }];

/** GitHub and Gitea both make a missing tag on the default branch, which is what `publish` must never let happen. */
function numberedReleases(forge, { conflict, tooLong, findsDrafts }) {
  const byTag = (tag) => forge.releases.find((one) => one.tag_name === tag && (findsDrafts || !one.draft));
  return {
    "GET /releases": () => [200, forge.releases.toReversed()],
    "GET /releases/tags/([^/]+)": (tag) => (byTag(tag) ? [200, byTag(tag)] : notFound),
    "POST /releases": (body) => {
      if (byTag(body.tag_name)) return conflict;
      if (tooLong(body.body)) return [422, { message: "Validation Failed", errors: ["body is too long"] }];
      forge.tags[body.tag_name] ??= "0".repeat(40);
      const url = `${forge.origin}/acme/kite/releases/tag/${body.tag_name}`;
      forge.releases.push({ id: forge.releases.length + 1, draft: false, html_url: url, ...body });
      return [201, forge.releases.at(-1)];
    },
    "PATCH /releases/(\\d+)": (id, body) => [200, Object.assign(forge.releases[id - 1], body)],
  };
}

const APIS = {
  github: (forge) => ({
    root: "/api/v3/repos/acme/kite",
    accepts: (headers) => headers.authorization === `Bearer ${TOKEN}` && Boolean(headers["user-agent"]),
    routes: {
      // An annotated tag's ref names the tag object, here the commit's id backwards.
      "GET /git/ref/tags/(.+)": (tag) =>
        forge.tags[tag] ? [200, { object: { type: "tag", sha: [...forge.tags[tag]].reverse().join("") } }] : notFound,
      "GET /git/tags/(\\w+)": (id) => [200, { object: { type: "commit", sha: [...id].reverse().join("") } }],
      ...numberedReleases(forge, {
        conflict: [422, { message: "Validation Failed", errors: [{ code: "already_exists", field: "tag_name" }] }],
        tooLong: (text) => [...text].length > 125_000,
      }),
    },
  }),

  gitea: (forge) => ({
    root: "/api/v1/repos/acme/kite",
    accepts: (headers) => headers.authorization === `token ${TOKEN}`,
    routes: {
      "GET /tags/([^/]+)": (tag) => (forge.tags[tag] ? [200, { commit: { sha: forge.tags[tag] } }] : notFound),
      ...numberedReleases(forge, {
        conflict: [409, { message: "release already exists" }],
        tooLong: (text) => Buffer.byteLength(text) > 65_535,
        findsDrafts: true,
      }),
    },
  }),

  gitlab(forge) {
    const byTag = (tag) => forge.releases.find((one) => one.tag_name === tag);
    return {
      root: "/api/v4/projects/acme%2Fkite",
      // As before 18.8, a job token may use the releases and not the tags.
      accepts: (headers, path) =>
        headers["private-token"] === TOKEN || (headers["job-token"] === TOKEN && path.startsWith("/releases")),
      routes: {
        "GET /repository/tags/([^/]+)": (tag) =>
          forge.tags[tag] ? [200, { commit: { id: forge.tags[tag] } }] : [404, { message: "404 Tag Not Found" }],
        "GET /releases": () => [200, forge.releases],
        "GET /releases/([^/]+)": (tag) => (byTag(tag) ? [200, byTag(tag)] : notFound),
        "POST /releases": (body) => {
          if (byTag(body.tag_name)) return [409, { message: "Release already exists" }];
          if (!forge.tags[body.tag_name] && !body.ref) return [422, { message: "Ref is not specified" }];
          forge.releases.push({ ...body, _links: { self: `${forge.origin}/acme/kite/-/releases/${body.tag_name}` } });
          return [201, forge.releases.at(-1)];
        },
        "PUT /releases/([^/]+)": (tag, body) => [200, Object.assign(byTag(tag), body)],
      },
    };
  },
};

/**
 * Serves acme/kite until the test ends. `intercept(request, answer)` may give `[status, body, headers]` in place of
 * what `answer()` would, or "hang up".
 */
export async function startForge(name) {
  const forge = { tags: {}, releases: [], requests: [], intercept: () => undefined };
  const { root, accepts, routes } = APIS[name](forge);

  function answer({ method, url, headers, body }) {
    if (!url.startsWith(`${root}/`)) return notFound;
    const path = url.slice(root.length).split("?")[0];
    if (!accepts(headers, path)) return [401, { message: "Bad credentials" }];
    if (body && headers["content-type"] !== "application/json") return [415, { message: "Unsupported Media Type" }];
    for (const [pattern, route] of Object.entries(routes)) {
      const match = new RegExp(`^${pattern}$`).exec(`${method} ${path}`);
      if (match) return route(...match.slice(1).map(decodeURIComponent), body);
    }
    return notFound;
  }

  const server = http.createServer(async (incoming, response) => {
    const text = Buffer.concat(await incoming.toArray()).toString();
    const { method, url, headers } = incoming;
    const request = { method, url, headers, body: text ? JSON.parse(text) : undefined };
    forge.requests.push(request);
    const reply = forge.intercept(request, answer) ?? answer(request);
    if (reply === "hang up") return incoming.socket.destroy();
    const [status, body, more] = reply;
    response.writeHead(status, more).end(typeof body === "string" ? body : JSON.stringify(body));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  forge.origin = `http://127.0.0.1:${server.address().port}`;
  forge.writes = () => forge.requests.filter(({ method }) => method !== "GET").map(({ method }) => method);
  return forge;
}
