// Adds a cgit server as a forge. It links to the server's pages, and uploads release notes as files with PUT.
import { definePlugin } from "@trailnote/core";

function connect({ page, isHostOfRemote, env }) {
  const address = `${page.href}/notes`;
  async function send(method, tag, body) {
    // Anyone who can edit links.url could otherwise have the token sent to them.
    if (!isHostOfRemote || !env.CGIT_TOKEN) throw new Error(`CGIT_TOKEN is not set, or not for ${page.host}`);
    const url = `${address}/${encodeURIComponent(tag)}.md`;
    const headers = { authorization: `Bearer ${env.CGIT_TOKEN}` };
    const response = await fetch(url, { method, headers, body, redirect: "error" });
    if (method === "GET" && response.status === 404) return null;
    if (!response.ok) throw new Error(`${method} ${url} got status ${response.status}`);
    return { url, notes: body ?? (await response.text()) };
  }
  const put = ({ tag, notes }) => send("PUT", tag, notes);
  return { address, releases: { find: (tag) => send("GET", tag), create: put, update: (_, next) => put(next) } };
}

export default definePlugin(() => ({
  name: "cgit",
  contract: 2,
  forges: {
    cgit: {
      title: "cgit",
      host: /^cgit\./,
      links: { commit: "{url}/commit/?id={id}", compare: "{url}/log/?qt=range&q={from}..{to}" },
      connect,
    },
  },
}));
