import { type ForgeReleases, TrailnoteError } from "@trailnote/core";
import type { Client } from "@trailnote/forge-client";
import * as v from "valibot";
import { JOB_TOKEN } from "./dialect.js";

const releasePath = (tag: string): string => `/releases/${encodeURIComponent(tag)}`;
const tagSchema = v.object({ commit: v.object({ id: v.string() }) });
const releaseSchema = v.pipe(
  v.object({
    tag_name: v.string(),
    description: v.nullish(v.string(), ""),
    _links: v.optional(v.object({ self: v.optional(v.string()) })),
  }),
  v.transform(({ tag_name: tag, description: notes, _links: links }) => {
    return { path: releasePath(tag), tag, notes, url: links?.self ?? null };
  }),
);

export type GitLabRelease = v.InferOutput<typeof releaseSchema>;

export const releases = (client: Client): ForgeReleases<GitLabRelease> => ({
  limit: { size: 1_000_000, unit: "characters" },

  async taggedCommit(tag) {
    const answer = await client.send("GET", `/repository/tags/${encodeURIComponent(tag)}`);
    // Before GitLab 18.8, a job token cannot read tags. Creating the release still fails if the tag is missing.
    if (client.tokenVariable() === JOB_TOKEN && [401, 403, 404].includes(answer.status)) {
      return answer.text.includes("Tag Not Found") ? null : undefined;
    }
    if (answer.status !== 404) return answer.read(tagSchema).commit.id;
    // A project that the token cannot see also gives 404. In that case this call throws.
    (await client.send("GET", "/releases?per_page=1")).read(v.array(v.unknown()));
    return null;
  },

  async find(tag) {
    const answer = await client.send("GET", releasePath(tag));
    // A 403 does not tell whether the release exists. The attempt to create it will show that.
    return answer.status === 404 || answer.status === 403 ? null : answer.read(releaseSchema);
  },

  async create({ tag, notes, prerelease, date }) {
    // `ref` is omitted so that GitLab cannot create the tag itself.
    const answer = await client.send("POST", "/releases", {
      tag_name: tag,
      // GitLab has no flag for prereleases.
      name: prerelease ? `${tag} (prerelease)` : tag,
      description: notes,
      // GitLab treats the release with the newest date as the latest, and labels one with a past date as "historical".
      released_at: date,
    });
    if (answer.status === 422 && answer.text.includes("Ref is not specified")) {
      throw new TrailnoteError("tag-not-pushed", `the forge has no tag ${tag}`, "Push it first.");
    }
    return answer.status === 409 ? null : answer.read(releaseSchema);
  },

  update: async ({ path }, { notes }) => (await client.send("PUT", path, { description: notes })).read(releaseSchema),
});
