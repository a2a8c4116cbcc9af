import type { ForgeApi, ForgeContext } from "@trailnote/core";
import { commentOnce, createClient, pullRequests } from "@trailnote/forge-client";
import { numberedPreviews } from "@trailnote/forge-client/internal";
import { assets } from "./assets.js";
import { dialect } from "./dialect.js";
import { mergedRequests } from "./merged-requests.js";
import { releases } from "./releases.js";

export function connect(context: ForgeContext): ForgeApi {
  const client = createClient(dialect, context);
  const [, owner] = client.path.split("/");
  return {
    ...client.basics,
    releases: releases(client),
    assets: assets(client),
    // GitHub's API reference states no limit. This one comes from the error that the API returns for a longer
    // description.
    requests: pullRequests(client, { size: 65_536, unit: "characters" }, ({ head, base }) => ({
      head: `${owner}:${head}`,
      base,
      per_page: "100",
    })),
    merged: mergedRequests(client),
    previews: numberedPreviews(client, { size: 65_536, unit: "characters" }, "per_page=100"),
    comments: {
      addOnce: ({ number }, text, mark) =>
        commentOnce(client, { path: `/issues/${number}/comments`, paging: "per_page=100" }, text, mark),
    },
  };
}
