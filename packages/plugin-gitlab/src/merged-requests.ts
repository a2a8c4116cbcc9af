import type { ForgeMergedRequests, MergedRequest } from "@trailnote/core";
import { all, type Client, pages } from "@trailnote/forge-client";
import * as v from "valibot";

const maybeText = v.nullish(v.string());
const requestSchema = v.object({
  iid: v.number(),
  state: v.optional(v.string(), "merged"),
  title: v.optional(v.string()),
  description: v.nullish(v.string(), ""),
  labels: v.optional(v.array(v.string()), []),
  author: v.nullish(v.object({ username: v.string(), name: v.optional(v.string()) })),
  sha: maybeText,
  merge_commit_sha: maybeText,
  squash_commit_sha: maybeText,
  merged_at: maybeText,
  updated_at: v.string(),
});

function asMerged(request: v.InferOutput<typeof requestSchema>): MergedRequest {
  const { iid, title, description, labels, author, squash_commit_sha: squash } = request;
  return {
    number: iid,
    reference: `!${iid}`,
    title,
    description,
    labels,
    author: author ? { handle: author.username, name: author.name } : undefined,
    // A fast-forward creates no merge commit, so use the squash commit or else the branch's last commit.
    landedAs: request.merge_commit_sha ?? squash ?? request.sha ?? null,
    isSquash: Boolean(squash),
    // Merge requests from early versions of GitLab have no such time.
    mergedAt: request.merged_at ?? request.updated_at,
  };
}

export const mergedRequests = (client: Client): ForgeMergedRequests => ({
  async *list() {
    const path = "/merge_requests?state=merged&order_by=updated_at&sort=desc&per_page=100";
    for await (const page of pages(client, path, requestSchema)) {
      const requests = page.filter(({ state }) => state === "merged").map(asMerged);
      yield { requests, reaches: page.at(-1)?.updated_at ?? "" };
    }
  },
  async messages(number) {
    const commits = await all(
      client,
      `/merge_requests/${number}/commits?per_page=100`,
      v.object({ title: v.string(), message: maybeText }),
    );
    return commits.map(({ title, message }) => message ?? title);
  },
});
