import { setTimeout as sleep } from "node:timers/promises";
import type { ForgeReleases, SizeLimit } from "@trailnote/core";
import { type Client, type NumberedRelease, numberedReleases } from "@trailnote/forge-client";
import * as v from "valibot";

/** How long after the first draft of a run a pushed tag may still be in Gitea's queue. */
const QUEUE_MILLISECONDS = 10_000;

const activitySchema = v.array(v.object({ op_type: v.string(), ref_name: v.nullish(v.string(), "") }));

export function releases(client: Client, limit: SizeLimit): ForgeReleases<NumberedRelease> {
  const common = numberedReleases(client);
  let deadline: number | undefined;

  /**
   * Gitea handles a pushed tag a moment after the push, and then publishes any draft that the tag has. The repository's
   * activity shows when that has happened. An old tag is no longer listed there, so the wait has a deadline.
   */
  async function waitUntilPushIsHandled(tag: string): Promise<void> {
    deadline ??= performance.now() + QUEUE_MILLISECONDS;
    for (let isListed = false; !isListed && performance.now() < deadline; ) {
      const answer = await client.send("GET", "/activities/feeds?limit=50");
      const activities = answer.status === 200 ? answer.read(activitySchema) : [];
      isListed = activities.some((one) => one.op_type === "push_tag" && one.ref_name === `refs/tags/${tag}`);
      // The activity is recorded just before the tag is, so this also waits after it has appeared.
      await sleep(1000);
    }
  }

  return {
    ...common,
    limit,
    async create(publication) {
      if (publication.draft) await waitUntilPushIsHandled(publication.tag);
      return common.create(publication);
    },
    async taggedCommit(tag) {
      const answer = await client.send("GET", `/tags/${encodeURIComponent(tag)}`);
      if (answer.status !== 404) return answer.read(v.object({ commit: v.object({ sha: v.string() }) })).commit.sha;
      // A repository that the token cannot see also gives 404. In that case this call throws.
      (await client.send("GET", "/releases?limit=1")).read(v.array(v.unknown()));
      return null;
    },
  };
}
