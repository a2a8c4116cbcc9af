// The REST API takes four calls to learn about one tag, and a workflow's token gets 1,000 calls an hour.
// One GraphQL query learns the same about 50 tags.
import { type ForgeTag, TrailnoteError } from "@trailnote/core";
import type { Client, NumberedRelease } from "@trailnote/forge-client";
import * as v from "valibot";
import { queryRepository } from "./graphql.js";

export interface GitHubRelease extends NumberedRelease {
  /** The digests of its files by name. Present if the release came from a query. */
  readonly digests?: ReadonlyMap<string, string | null>;
}

/** For fewer tags than this, the saving does not matter, and the REST API gives clearer errors. */
const FEWEST_TAGS = 10;
const TAGS_PER_QUERY = 50;

const FRAGMENTS = `fragment ref on Ref { target { __typename oid ... on Tag { target { __typename oid } } } }
fragment release on Release {
  databaseId description url isDraft isPrerelease immutable releaseAssets(first: 100) { nodes { name digest } }
}`;

const gitObject = v.object({ __typename: v.string(), oid: v.string() });
const refSchema = v.object({ target: v.object({ ...gitObject.entries, target: v.optional(gitObject) }) });
const releaseSchema = v.object({
  databaseId: v.number(),
  description: v.nullable(v.string(), ""),
  url: v.string(),
  isDraft: v.boolean(),
  isPrerelease: v.boolean(),
  immutable: v.boolean(),
  releaseAssets: v.object({ nodes: v.array(v.object({ name: v.string(), digest: v.nullable(v.string()) })) }),
});

export async function lookUpTags(
  client: Client,
  tags: readonly string[],
): Promise<Map<string, ForgeTag<GitHubRelease>>> {
  const found = new Map<string, ForgeTag<GitHubRelease>>();
  if (tags.length < FEWEST_TAGS) return found;
  try {
    for (let start = 0; start < tags.length; start += TAGS_PER_QUERY) {
      for (const [tag, state] of await askAbout(client, tags.slice(start, start + TAGS_PER_QUERY)))
        found.set(tag, state);
    }
  } catch (error) {
    // An older Enterprise Server lacks some of the fields. The remaining tags are then asked about one by one.
    const canFallBack = error instanceof TrailnoteError && ["forge-unavailable", "forge-refused"].includes(error.code);
    if (!canFallBack) throw error;
  }
  return found;
}

async function askAbout(client: Client, tags: readonly string[]): Promise<[string, ForgeTag<GitHubRelease>][]> {
  const fields = tags.flatMap((tag, at) => [
    `ref${at}: ref(qualifiedName: ${JSON.stringify(`refs/tags/${tag}`)}) { ...ref }`,
    `release${at}: release(tagName: ${JSON.stringify(tag)}) { ...release }`,
  ]);
  const schema = v.record(v.string(), v.nullable(v.union([refSchema, releaseSchema])));
  const answer = await queryRepository(client, {
    fields: fields.join(" "),
    fragments: FRAGMENTS,
    schema,
    givesUp: true,
  });

  return tags.flatMap((tag, at): [string, ForgeTag<GitHubRelease>][] => {
    const [ref, release] = [answer[`ref${at}`], answer[`release${at}`]];
    const target = ref && "target" in ref ? (ref.target.target ?? ref.target) : null;
    // A tag of a tag is left to the REST API, which follows any number of them.
    if (target?.__typename === "Tag") return [];
    return [
      [tag, { commit: target?.oid ?? null, release: release && "url" in release ? asRelease(tag, release) : null }],
    ];
  });
}

function asRelease(tag: string, release: v.InferOutput<typeof releaseSchema>): GitHubRelease {
  return {
    path: `/releases/${release.databaseId}`,
    tag,
    notes: release.description,
    url: release.url,
    uploadUrl: undefined,
    draft: release.isDraft,
    prerelease: release.isPrerelease,
    immutable: release.immutable,
    digests: new Map(release.releaseAssets.nodes.map(({ name, digest }) => [name, digest])),
  };
}
