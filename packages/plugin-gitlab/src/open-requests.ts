import type { ForgeRequests, OpenRequest, RequestBranches } from "@trailnote/core";
import { all, type Client } from "@trailnote/forge-client";
import * as v from "valibot";

const requestSchema = v.object({
  iid: v.number(),
  title: v.string(),
  description: v.nullish(v.string(), ""),
  web_url: v.string(),
  source_project_id: v.nullish(v.number()),
  target_project_id: v.nullish(v.number()),
});

function asRequest({ iid, title, description, web_url: url }: v.InferOutput<typeof requestSchema>): OpenRequest {
  return { number: iid, title, description, url };
}

export function openRequests(client: Client): ForgeRequests {
  async function findOpen({ head, base }: RequestBranches): Promise<OpenRequest | null> {
    const query = new URLSearchParams({ state: "opened", source_branch: head, target_branch: base, per_page: "100" });
    const open = await all(client, `/merge_requests?${query}`, requestSchema);
    const [own] = open.filter((one) => one.source_project_id === one.target_project_id).sort((a, b) => a.iid - b.iid);
    return own ? asRequest(own) : null;
  }
  return {
    limit: { size: 1_048_576, unit: "bytes" },
    findOpen,
    async open({ head, base, title, description }) {
      const body = { source_branch: head, target_branch: base, title, description, remove_source_branch: true };
      const answer = await client.send("POST", "/merge_requests", body);
      const first = answer.status === 409 ? await findOpen({ head, base }) : null;
      if (first) return first;
      const own = asRequest(answer.read(requestSchema));
      // Two merge requests that are created at the same time may both pass GitLab's check for duplicates.
      const oldest = await findOpen({ head, base });
      if (!oldest || oldest.number >= own.number) return own;
      (await client.send("PUT", `/merge_requests/${own.number}`, { state_event: "close" })).read(requestSchema);
      return oldest;
    },
    async addLabels({ number }, labels) {
      const answer = await client.send("PUT", `/merge_requests/${number}`, { add_labels: labels.join(",") });
      return answer.read(v.object({ labels: v.array(v.string()) })).labels;
    },
    async update({ number }, { title, description }) {
      const answer = await client.send("PUT", `/merge_requests/${number}`, { title, description });
      return asRequest(answer.read(requestSchema));
    },
  };
}
