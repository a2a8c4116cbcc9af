import type { ForgeApi, ForgeContext, SizeLimit } from "@trailnote/core";
import { commentOnce, createClient, pullRequests } from "@trailnote/forge-client";
import { numberedPreviews } from "@trailnote/forge-client/internal";
import { assets } from "./assets.js";
import { dialect } from "./dialect.js";
import { mergedRequests } from "./merged-requests.js";
import { releases } from "./releases.js";

/** Gitea stores text in a TEXT column, and this is that column's size on MySQL. */
const limit: SizeLimit = { size: 65_535, unit: "bytes" };

export function connect(context: ForgeContext): ForgeApi {
  const client = createClient(dialect, context);
  return {
    ...client.basics,
    releases: releases(client, limit),
    assets: assets(client),
    requests: pullRequests(client, limit, () => ({ limit: "50" })),
    merged: mergedRequests(client),
    previews: numberedPreviews(client, limit),
    comments: {
      async addOnce({ number }, text, mark) {
        // Check the issue first, because Gitea responds with status 500 when asked for the comments of a missing issue.
        const { status } = await client.send("GET", `/issues/${number}`);
        if (status === 403 || status === 404) return "refused";
        return commentOnce(client, { path: `/issues/${number}/comments` }, text, mark);
      },
    },
  };
}
