// What GitHub and Gitea have in common.
import { notFound, openPull } from "./replies.js";

/** Both forges create a missing tag on the default branch, which `publish` must never allow to happen. */
export function releaseRoutes(forge, { conflict, tooLong, findsDrafts }) {
  const byTag = (tag) => forge.releases.find((one) => one.tag_name === tag && (findsDrafts || !one.draft));
  const shown = ({ make_latest: _, ...release }) => release;
  return {
    "GET /releases": () => [200, forge.releases.toReversed().map(shown)],
    "GET /releases/(\\d+)": (id) => [200, shown(forge.releases[id - 1])],
    "GET /releases/tags/([^/]+)": (tag) => (byTag(tag) ? [200, shown(byTag(tag))] : notFound),
    "POST /releases": (body) => {
      if (byTag(body.tag_name)) return conflict;
      if (tooLong(body.body)) return [422, { message: "Validation Failed", errors: ["body is too long"] }];
      forge.tags[body.tag_name] ??= "0".repeat(40);
      const id = forge.releases.length + 1;
      const html_url = `${forge.origin}/acme/kite/releases/tag/${body.tag_name}`;
      const upload_url = `${forge.origin}/api/uploads/repos/acme/kite/releases/${id}/assets{?name,label}`;
      forge.releases.push({ id, draft: false, html_url, upload_url, ...body });
      return [201, shown(forge.releases.at(-1))];
    },
    "PATCH /releases/(\\d+)": (id, body) => [200, shown(Object.assign(forge.releases[id - 1], body))],
  };
}

export function shownPull(forge, { number, title, body, head, base, state, isFork }) {
  return {
    number,
    title,
    body,
    state: state === "open" ? state : "closed",
    html_url: `${forge.origin}/acme/kite/pull/${number}`,
    head: { ref: head, repo: { id: isFork ? 2 : 1 } },
    base: { ref: base, repo: { id: 1 } },
  };
}

export function pullRoutes(forge, conflict) {
  return {
    "GET /pulls/(\\d+)"(number) {
      const pull = forge.pulls[number - 1];
      if (!pull) return notFound;
      const [head, base] = [
        { ref: pull.head, sha: pull.headCommit },
        { ref: pull.base, sha: pull.baseCommit },
      ];
      return [200, { ...shownPull(forge, pull), head, base, labels: pull.labels.map((name) => ({ name })) }];
    },
    "POST /pulls": (body) =>
      openPull(forge, body.head, body.base) ? conflict : [201, shownPull(forge, forge.addPull(body))],
    "POST /issues/(\\d+)/labels": (number, { labels }) => {
      const pull = forge.pulls[number - 1];
      pull.labels = [...new Set([...pull.labels, ...labels])];
      return [200, pull.labels.map((name) => ({ name }))];
    },
    "PATCH /pulls/(\\d+)": (number, body) => [200, shownPull(forge, Object.assign(forge.pulls[number - 1], body))],
  };
}
