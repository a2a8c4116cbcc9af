// GitHub's pull request API, which Gitea and Forgejo also implement.
import type { ForgeRequests, OpenRequest, RequestBranches, SizeLimit } from "@trailnote/core";
import * as v from "valibot";
import type { Client } from "./client.js";
import { pages } from "./pages.js";

const side = v.object({ ref: v.string(), repo: v.nullish(v.object({ id: v.number() })) });
const pullSchema = v.object({
  number: v.number(),
  title: v.string(),
  body: v.nullish(v.string(), ""),
  html_url: v.string(),
  head: side,
  base: side,
});

function toOpenRequest({ number, title, body, html_url: url }: v.InferOutput<typeof pullSchema>): OpenRequest {
  return { number, title, description: body, url };
}

/**
 * `queryFor` returns the query that filters the list of open pull requests as far as the forge allows, and that sets
 * the page size.
 */
export function pullRequests(
  client: Client,
  limit: SizeLimit,
  queryFor: (branches: RequestBranches) => Record<string, string>,
): ForgeRequests {
  async function findOpen(branches: RequestBranches): Promise<OpenRequest | null> {
    const query = new URLSearchParams({ state: "open", ...queryFor(branches) });
    for await (const page of pages(client, `/pulls?${query}`, pullSchema)) {
      const [own] = page
        .filter(
          ({ head, base }) =>
            head.ref === branches.head && base.ref === branches.base && head.repo?.id === base.repo?.id,
        )
        .sort((a, b) => a.number - b.number);
      if (own) return toOpenRequest(own);
    }
    return null;
  }
  return {
    limit,
    findOpen,
    async open({ head, base, title, description }) {
      const answer = await client.send("POST", "/pulls", { head, base, title, body: description });
      const first = answer.status === 409 || answer.status === 422 ? await findOpen({ head, base }) : null;
      if (first) return first;
      const own = toOpenRequest(answer.read(pullSchema));
      // Gitea accepts two pull requests that are opened at the same moment, so keep only the older one.
      const oldest = await findOpen({ head, base });
      if (!oldest || oldest.number >= own.number) return own;
      (await client.send("PATCH", `/pulls/${own.number}`, { state: "closed" })).read(pullSchema);
      return oldest;
    },
    async addLabels({ number }, labels) {
      const answer = await client.send("POST", `/issues/${number}/labels`, { labels });
      return answer.read(v.array(v.object({ name: v.string() }))).map(({ name }) => name);
    },
    async update({ number }, { title, description }) {
      return toOpenRequest(
        (await client.send("PATCH", `/pulls/${number}`, { title, body: description })).read(pullSchema),
      );
    },
  };
}
