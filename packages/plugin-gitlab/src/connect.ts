import type { ForgeApi, ForgeContext } from "@trailnote/core";
import { commentOnce, createClient } from "@trailnote/forge-client";
import { assets } from "./assets.js";
import { dialect } from "./dialect.js";
import { mergedRequests } from "./merged-requests.js";
import { openRequests } from "./open-requests.js";
import { previews } from "./previews.js";
import { releases } from "./releases.js";

export function connect(context: ForgeContext): ForgeApi {
  const client = createClient(dialect, context);
  return {
    ...client.basics,
    releases: releases(client),
    assets: assets(client),
    requests: openRequests(client),
    merged: mergedRequests(client),
    previews: previews(client),
    comments: {
      addOnce({ kind, number }, text, mark) {
        const path = `/${kind === "request" ? "merge_requests" : "issues"}/${number}/notes`;
        return commentOnce(client, { path, paging: "per_page=100" }, text, mark);
      },
    },
  };
}
