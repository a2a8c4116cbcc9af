import { commentRoutes, lastChangedFirst, notFound, openPull, paged, TOKEN } from "./replies.js";

export function gitlab(forge) {
  const byTag = (tag) => forge.releases.find((one) => one.tag_name === tag);
  const links = [];
  const shown = (pull) => ({
    iid: pull.number,
    title: pull.title,
    description: pull.body,
    state: pull.state === "open" ? "opened" : pull.state,
    web_url: `${forge.origin}/acme/kite/-/merge_requests/${pull.number}`,
    source_branch: pull.head,
    target_branch: pull.base,
    source_project_id: pull.isFork ? 2 : 1,
    target_project_id: 1,
    labels: pull.labels,
    author: pull.author && { username: pull.author.handle, name: pull.author.name ?? pull.author.handle },
    // A fast-forward has neither a merge nor a squash.
    sha: pull.by === "rebase" ? pull.landedAs : "f".repeat(40),
    merge_commit_sha: pull.by === "merge" ? pull.landedAs : null,
    squash_commit_sha: pull.by === "squash" ? pull.landedAs : null,
    merged_at: pull.mergedAt,
    updated_at: pull.updatedAt,
  });
  const FILE = "/packages/generic/([\\w.-]+)/([\\w.+-]+)/([\\w.+~@-]+)";
  return {
    root: "/api/v4/projects/acme%2Fkite",
    // As before 18.8, a job token may use the releases and the packages, and not the tags.
    accepts: (headers, path) =>
      headers["private-token"] === TOKEN || (headers["job-token"] === TOKEN && /^\/(?:releases|packages)/.test(path)),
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

      [`PUT ${FILE}`]: (_package, version, name, _, { bytes }) => {
        const others = forge.files.filter((one) => one.version !== version || one.name !== name);
        forge.files = [...others, { version, name, bytes }];
        return [201, { message: "201 Created" }];
      },
      [`GET ${FILE}`]: (_package, version, name) => {
        const file = forge.files.find((one) => one.version === version && one.name === name);
        return file ? [200, file.bytes] : notFound;
      },
      "GET /releases/([^/]+)/assets/links": (tag, _, { query }) =>
        paged(
          links.filter((one) => one.tag === tag),
          query,
        ),
      "POST /releases/([^/]+)/assets/links": (tag, body) => {
        const isTaken = links.some((one) => one.tag === tag && (one.name === body.name || one.url === body.url));
        if (isTaken) return [400, { message: "Name has already been taken" }];
        const { direct_asset_path: path = "/a" } = body;
        if (!/^\/[\w./-]{0,126}[a-z\d]$/i.test(path)) return [400, { message: { filepath: ["is invalid"] } }];
        links.push({ id: links.length + 1, tag, ...body });
        return [201, links.at(-1)];
      },

      "GET /merge_requests": (_, { query }) => {
        const fits = (one) =>
          ["state", "source_branch", "target_branch"].every((key) => !query[key] || query[key] === one[key]);
        return paged(lastChangedFirst(forge.pulls).map(shown).filter(fits), query);
      },
      "POST /merge_requests": ({ source_branch: head, target_branch: base, title, description: body }) =>
        openPull(forge, head, base)
          ? [409, { message: ["Another open merge request already exists for this source branch"] }]
          : [201, shown(forge.addPull({ head, base, title, body }))],
      "PUT /merge_requests/(\\d+)": (number, { title, description: body, state_event: event, add_labels: added }) => {
        const pull = forge.pulls[number - 1];
        if (added) pull.labels = [...new Set([...pull.labels, ...added.split(",")])];
        else Object.assign(pull, event === "close" ? { state: "closed" } : { title, body });
        return [200, shown(pull)];
      },
      "GET /merge_requests/(\\d+)/commits": (number, _, { query }) =>
        paged(
          (forge.pulls[number - 1].messages ?? []).map((message) => ({ title: message.split("\n")[0], message })),
          query,
        ),
      ...commentRoutes(forge, "/issues/(\\d+)/notes", "#"),
      ...commentRoutes(forge, "/merge_requests/(\\d+)/notes", "!", {
        edit: "PUT /merge_requests/\\d+/notes/(\\d+)",
        writer: "author",
      }),
      "GET /merge_requests/(\\d+)": (number) => {
        const pull = forge.pulls[number - 1];
        return pull
          ? [200, { ...shown(pull), sha: pull.headCommit, diff_refs: { start_sha: pull.baseCommit } }]
          : notFound;
      },
    },
  };
}
