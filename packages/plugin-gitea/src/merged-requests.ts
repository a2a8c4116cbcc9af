import type { ForgeMergedRequests, MergedRequest } from "@trailnote/core";
import { all, type Client, pages } from "@trailnote/forge-client";
import * as v from "valibot";

const maybeText = v.optional(v.string());
const pullSchema = v.object({
  number: v.number(),
  title: maybeText,
  body: v.nullish(v.string(), ""),
  labels: v.nullish(v.array(v.object({ name: v.string() })), []),
  user: v.nullish(
    v.object({ id: v.optional(v.number(), 1), login: v.string(), full_name: maybeText, email: maybeText }),
  ),
  merged: v.boolean(),
  merge_commit_sha: v.nullish(v.string(), null),
  merged_at: v.nullish(v.string()),
  updated_at: v.string(),
});
const commitSchema = v.object({ commit: v.object({ message: v.string() }) });

function asMerged(pull: v.InferOutput<typeof pullSchema>): MergedRequest {
  const { number, title, body, labels, user } = pull;
  return {
    number,
    reference: `#${number}`,
    title,
    description: body,
    labels: labels.map(({ name }) => name),
    // A deleted user and the Actions bot have ids below 1.
    author: user && user.id > 0 ? { handle: user.login, name: user.full_name, email: user.email } : undefined,
    landedAs: pull.merge_commit_sha,
    mergedAt: pull.merged_at ?? pull.updated_at,
  };
}

export const mergedRequests = (client: Client): ForgeMergedRequests => ({
  async *list() {
    for await (const page of pages(client, "/pulls?state=closed&sort=recentupdate&limit=50", pullSchema)) {
      yield { requests: page.filter(({ merged }) => merged).map(asMerged), reaches: page.at(-1)?.updated_at ?? "" };
    }
  },
  async messages(number) {
    const path = `/pulls/${number}/commits?files=false&verification=false&limit=50`;
    return (await all(client, path, commitSchema)).map(({ commit }) => commit.message);
  },
});
