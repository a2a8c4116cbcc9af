// GitHub's releases API, which Gitea and Forgejo also implement.
import type { ForgeReleases, Publication } from "@trailnote/core";
import * as v from "valibot";
import type { Client } from "./client.js";

export const releaseSchema = v.pipe(
  v.object({
    id: v.number(),
    tag_name: v.string(),
    body: v.nullish(v.string(), ""),
    prerelease: v.optional(v.boolean(), false),
    draft: v.optional(v.boolean(), false),
    immutable: v.optional(v.boolean()),
    html_url: v.nullish(v.string(), null),
    upload_url: v.optional(v.string()),
  }),
  v.transform(({ id, tag_name: tag, body: notes, html_url: url, upload_url: uploadUrl, ...marks }) => {
    return { path: `/releases/${id}`, tag, notes, url, uploadUrl, ...marks };
  }),
);

export type NumberedRelease = v.InferOutput<typeof releaseSchema>;

interface Differences {
  /** Finds a draft release, which a lookup by tag does not return. */
  findDraft?(tag: string): Promise<NumberedRelease | null>;
  /** Returns additional fields for the API call that first makes a release public. */
  whenPublished?(publication: Publication): object;
}

export function numberedReleases(
  client: Client,
  { findDraft, whenPublished }: Differences = {},
): ForgeReleases<NumberedRelease> {
  async function find(tag: string): Promise<NumberedRelease | null> {
    const answer = await client.send("GET", `/releases/tags/${encodeURIComponent(tag)}`);
    return answer.status === 404 ? (findDraft?.(tag) ?? null) : answer.read(releaseSchema);
  }
  return {
    hasDrafts: true,
    find,
    async create(publication) {
      const { tag, notes, prerelease, draft } = publication;
      const more = draft ? { draft } : whenPublished?.(publication);
      const body = { tag_name: tag, name: tag, body: notes, prerelease, ...more };
      const answer = await client.add("/releases", body, async () => (await find(tag)) !== null);
      if (!answer || answer.status === 409) return null;
      return answer.status === 422 && answer.text.includes('"already_exists"') ? null : answer.read(releaseSchema);
    },
    async update({ path }, publication) {
      const { tag, notes, prerelease, draft } = publication;
      const more = draft === false && { draft, ...whenPublished?.(publication) };
      return (await client.send("PATCH", path, { tag_name: tag, body: notes, prerelease, ...more })).read(
        releaseSchema,
      );
    },
  };
}
