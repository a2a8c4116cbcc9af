import type { ForgeReleases } from "@trailnote/core";
import {
  type Client,
  encodePath,
  type NumberedRelease,
  numberedReleases,
  releaseSchema,
} from "@trailnote/forge-client";
import * as v from "valibot";
import { lookUpTags } from "./look-up-tags.js";

const pointer = v.object({ object: v.object({ type: v.string(), sha: v.pipe(v.string(), v.hexadecimal()) }) });
/** The maximum number of nested tag objects to follow. */
const MAX_NESTING = 10;

export function releases(client: Client): ForgeReleases<NumberedRelease> {
  const newest = async (): Promise<NumberedRelease[]> =>
    (await client.send("GET", "/releases?per_page=100")).read(v.array(releaseSchema));
  return {
    ...numberedReleases(client, {
      // A draft is not found by its tag, and GitHub would allow a second release beside it.
      findDraft: async (tag) => (await newest()).find((release) => release.tag === tag) ?? null,
      // By default GitHub marks any new release as "Latest", even a patch for an old release line. With "legacy", it
      // decides by date and semantic version. That handles a newer release line that this clone lacks, but it does not
      // handle other version schemes.
      whenPublished: ({ prerelease, isSuperseded }) => ({
        make_latest: prerelease || isSuperseded ? "false" : "legacy",
      }),
    }),
    // GitHub documents no limit. This one comes from the API's error for longer notes.
    limit: { size: 125_000, unit: "characters" },
    lookUp: (tags) => lookUpTags(client, tags),

    async taggedCommit(tag) {
      const ref = await client.send("GET", `/git/ref/tags/${encodePath(tag)}`);
      // GitHub responds with 409 if the repository is empty.
      if (ref.status === 404 || ref.status === 409) {
        // A repository that the token cannot see also gives 404. In that case this call throws.
        await newest();
        return null;
      }
      let { object } = ref.read(pointer);
      for (let depth = 0; object.type === "tag" && depth < MAX_NESTING; depth++) {
        ({ object } = (await client.send("GET", `/git/tags/${object.sha}`)).read(pointer));
      }
      return object.sha;
    },
  };
}
