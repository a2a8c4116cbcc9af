import type { ForgeApi, ForgeContext, SizeLimit } from "@trailnote/core";
import { type Client, commentOnce, createClient, numberedReleases, pullRequests } from "@trailnote/forge-client";
import { numberedPreviews } from "@trailnote/forge-client/internal";
import * as v from "valibot";
import { assets } from "./assets.js";
import { dialect } from "./dialect.js";
import { mergedRequests } from "./merged-requests.js";

/** Text is kept in a TEXT column, which on MySQL holds this much. */
const limit: SizeLimit = { size: 65_535, unit: "bytes" };

export function connect(context: ForgeContext): ForgeApi {
  const client = createClient(dialect, context);
  return {
    ...client.basics,
    releases: { ...numberedReleases(client), limit, taggedCommit: (tag) => taggedCommit(client, tag) },
    assets: assets(client),
    requests: pullRequests(client, limit, () => ({ limit: "50" })),
    merged: mergedRequests(client),
    previews: numberedPreviews(client, limit),
    comments: {
      async addOnce({ number }, text, mark) {
        // Asked for the comments of an issue that it lacks, Gitea answers with status 500.
        const { status } = await client.send("GET", `/issues/${number}`);
        if (status === 403 || status === 404) return "refused";
        return commentOnce(client, { path: `/issues/${number}/comments` }, text, mark);
      },
    },
  };
}

async function taggedCommit(client: Client, tag: string): Promise<string | null> {
  const answer = await client.send("GET", `/tags/${encodeURIComponent(tag)}`);
  if (answer.status !== 404) return answer.read(v.object({ commit: v.object({ sha: v.string() }) })).commit.sha;
  // A repository that the token cannot see gives the same answer.
  (await client.send("GET", "/releases?limit=1")).read(v.array(v.unknown()));
  return null;
}
