import { createHash } from "node:crypto";
import { checkExchange, runQuery } from "./github-descriptions.js";
import { pullRoutes, releaseRoutes, shownPull } from "./numbered.js";
import { commentRoutes, lastChangedFirst, notFound, paged, TOKEN } from "./replies.js";

const invalid = (code, field) => [422, { message: "Validation Failed", errors: [{ code, field }] }];

function shownFile({ id, name, label = null, bytes, state = "uploaded", hasDigest = true }) {
  const digest = hasDigest ? `sha256:${createHash("sha256").update(bytes).digest("hex")}` : null;
  return { id, name, label, size: bytes.length, state, digest };
}

export function github(forge) {
  let lastId = 0;
  const isImmutable = (id) => forge.releases[id - 1].immutable;
  const fileOf = (id) => forge.files.find((one) => one.id === Number(id));
  return {
    root: "/api/v3/repos/acme/kite",
    accepts: (headers) => headers.authorization === `Bearer ${TOKEN}` && Boolean(headers["user-agent"]),
    check: checkExchange,
    routes: {
      // An annotated tag's ref points to the tag object. In this mock, its id is the commit's id reversed.
      "GET /git/ref/tags/(.+)": (tag) =>
        forge.tags[tag] ? [200, { object: { type: "tag", sha: [...forge.tags[tag]].reverse().join("") } }] : notFound,
      "GET /git/tags/(\\w+)": (id) => [200, { object: { type: "commit", sha: [...id].reverse().join("") } }],
      ...releaseRoutes(forge, {
        conflict: invalid("already_exists", "tag_name"),
        tooLong: (text) => [...text].length > 125_000,
      }),

      "GET /releases/(\\d+)/assets": (id, _, { query }) =>
        paged(forge.files.filter(({ release }) => release === id).map(shownFile), query),
      "GET /releases/assets/(\\d+)": (id) => [200, fileOf(id).bytes],
      "DELETE /releases/assets/(\\d+)": (id) => {
        if (isImmutable(fileOf(id).release)) return [422, { message: "Cannot delete asset from an immutable release" }];
        forge.files.splice(forge.files.indexOf(fileOf(id)), 1);
        return [204, ""];
      },
      "POST /../api/uploads/repos/acme/kite/releases/(\\d+)/assets": (release, _, { query, bytes, headers }) => {
        const name = query.name.replace(/[^\w.+@-]+/g, ".");
        if (isImmutable(release)) return [422, { message: "Cannot upload assets to an immutable release." }];
        if (!headers["content-length"]) return [400, { message: "Bad Content-Length" }];
        if (forge.files.some((one) => one.release === release && one.name === name))
          return invalid("already_exists", "name");
        forge.files.push({ id: ++lastId, release, name, label: query.label, bytes });
        return [201, shownFile(forge.files.at(-1))];
      },

      "GET /pulls": (_, { query }) => {
        const fits = ({ state, head, base, isFork }) =>
          state === query.state && query.head === `${isFork ? "other" : "acme"}:${head}` && base === query.base;
        return paged(
          forge.pulls.filter(fits).map((pull) => shownPull(forge, pull)),
          query,
        );
      },
      ...pullRoutes(forge, invalid("custom", "head")),
      ...commentRoutes(forge, "/issues/(\\d+)/comments", "#", { edit: "PATCH /issues/comments/(\\d+)" }),
      // This is the answer that the token of an Actions job gets.
      "GET /../api/v\\d/user": () => [403, { message: "Resource not accessible by integration" }],
      "POST /../api/graphql": (body) => [200, runQuery(body, { repository: (names) => repository(forge, names) })],
    },
  };
}

/** `forge.accounts` gives the login for each address, and `forge.authorsOf(id)` a commit's addresses if it was pushed. */
function repository(forge, { owner, name }) {
  if (`${owner}/${name}` !== "acme/kite") return null;
  function connection(pulls, { first, after = 0 }) {
    const end = Number(after) + first;
    const nodes = pulls.slice(Number(after), end).map((pull) => ({
      ...pull,
      mergedAt: pull.state === "merged" ? pull.mergedAt : null,
      mergeCommit: pull.landedAs && { oid: pull.landedAs },
      repository: { nameWithOwner: pull.repository ?? "acme/kite" },
      labels: { nodes: pull.labels.map((label) => ({ name: label })) },
    }));
    return { nodes, pageInfo: { hasNextPage: end < pulls.length, endCursor: String(end) } };
  }
  function object({ oid }) {
    const addresses = forge.authorsOf ? forge.authorsOf(oid) : [];
    if (!addresses) return null;
    const nodes = addresses.map((email) => ({
      email,
      user: forge.accounts[email] && { login: forge.accounts[email] },
    }));
    const holding = forge.pulls.filter(({ commits, landedAs }) => landedAs === oid || commits.includes(oid));
    return { __typename: "Commit", authors: { nodes }, associatedPullRequests: (page) => connection(holding, page) };
  }
  const merged = lastChangedFirst(forge.pulls.filter((pull) => pull.state === "merged" && !pull.repository));
  function ref({ qualifiedName }) {
    const oid = forge.tags[qualifiedName.replace("refs/tags/", "")];
    return oid && { target: { __typename: "Tag", oid: "f".repeat(40), target: { __typename: "Commit", oid } } };
  }
  function release({ tagName }) {
    const found = forge.releases.find((one) => one.tag_name === tagName);
    if (!found) return null;
    const { id, body, html_url: url, draft = false, prerelease = false, immutable = false } = found;
    const releaseAssets = { nodes: forge.files.filter((file) => file.release === String(id)).map(shownFile) };
    return {
      databaseId: id,
      description: body,
      url,
      isDraft: draft,
      isPrerelease: prerelease,
      immutable,
      releaseAssets,
    };
  }
  return { nameWithOwner: "acme/kite", object, ref, release, pullRequests: (page) => connection(merged, page) };
}
