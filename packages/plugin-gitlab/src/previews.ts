import type { Environment, ForgePreviews, PullRequest } from "@trailnote/core";
import type { Client } from "@trailnote/forge-client";
import { keepComment } from "@trailnote/forge-client/internal";
import * as v from "valibot";

const requestSchema = v.object({
  title: v.string(),
  description: v.nullish(v.string(), ""),
  labels: v.optional(v.array(v.string()), []),
  target_branch: v.string(),
  sha: v.string(),
  diff_refs: v.nullish(v.object({ start_sha: v.nullish(v.string()) })),
  /** This also reflects a project's setting that requires or forbids squashing. */
  squash_on_merge: v.optional(v.boolean()),
});

const numbered = (number: number, commit: string): Pick<PullRequest, "number" | "reference" | "head"> => ({
  number,
  reference: `!${number}`,
  head: { ref: `refs/merge-requests/${number}/head`, commit },
});

/** The merge request of a merge request pipeline, from GitLab's predefined variables. */
export function mergeRequestInPipeline(env: Environment): PullRequest | undefined {
  if (!/^\d+$/.test(env.CI_MERGE_REQUEST_IID ?? "")) return undefined;
  // The two branch commits are set only in a merged results pipeline, where CI_COMMIT_SHA is a temporary merge.
  const head = env.CI_MERGE_REQUEST_SOURCE_BRANCH_SHA || env.CI_COMMIT_SHA || "HEAD";
  const base = env.CI_MERGE_REQUEST_TARGET_BRANCH_SHA || env.CI_MERGE_REQUEST_DIFF_BASE_SHA || undefined;
  const squash = env.CI_MERGE_REQUEST_SQUASH_ON_MERGE;
  return {
    ...numbered(Number(env.CI_MERGE_REQUEST_IID), head),
    title: withoutDraftMark(env.CI_MERGE_REQUEST_TITLE ?? ""),
    description: env.CI_MERGE_REQUEST_DESCRIPTION ?? "",
    isDescriptionTruncated: env.CI_MERGE_REQUEST_DESCRIPTION_IS_TRUNCATED === "true",
    labels: (env.CI_MERGE_REQUEST_LABELS ?? "").split(",").filter(Boolean),
    base: { branch: env.CI_MERGE_REQUEST_TARGET_BRANCH_NAME ?? "", commit: base },
    squash: squash ? squash === "true" : undefined,
  };
}

/** A draft cannot be merged until the mark has been removed from its title. */
const withoutDraftMark = (title: string): string => title.replace(/^(?:draft:|\[draft\]|\(draft\))\s*/i, "");

export const previews = (client: Client): ForgePreviews => ({
  limit: { size: 1_000_000, unit: "characters" },
  async find(number) {
    const request = (await client.send("GET", `/merge_requests/${number}`)).read(requestSchema);
    return {
      ...numbered(number, request.sha),
      title: withoutDraftMark(request.title),
      description: request.description,
      labels: request.labels,
      base: { branch: request.target_branch, commit: request.diff_refs?.start_sha ?? undefined },
      squash: request.squash_on_merge,
    };
  },
  comment(number, text, mark) {
    const path = `/merge_requests/${number}/notes`;
    const editPath = (id: number): string => `${path}/${id}`;
    return keepComment(client, { path, paging: "per_page=100", editMethod: "PUT", editPath }, text, mark);
  },
});
