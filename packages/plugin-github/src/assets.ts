import type { ForgeAssets } from "@trailnote/core";
import { all, type Client, putAsset, releaseSchema, Upload } from "@trailnote/forge-client";
import * as v from "valibot";
import type { GitHubRelease } from "./look-up-tags.js";

const assetSchema = v.object({
  id: v.number(),
  name: v.string(),
  label: v.nullish(v.string()),
  size: v.number(),
  state: v.optional(v.string(), "uploaded"),
  digest: v.nullish(v.string()),
});

export const assets = (client: Client): ForgeAssets<GitHubRelease> => ({
  // Files cannot be added to an immutable release after it is published, and the workflows that publishing triggers
  // expect the files to be there.
  needsDraft: true,

  async put(release, asset) {
    const { path, digests, immutable: isImmutable } = release;
    const { name } = asset;
    if (digests?.get(name) === `sha256:${asset.sha256}`) return "unchanged";
    if (isImmutable && digests?.get(name)) return "skipped";

    // GraphQL does not give the address for uploads.
    const { uploadUrl } = digests ? (await client.send("GET", path)).read(releaseSchema) : release;
    // GitHub replaces unusual characters in a name, so such a file is recognised by its label.
    const isPlain = /^\w(?:[\w.-]*\w)?$/.test(name);
    const target = new URL(uploadUrl?.replace(/\{.*/, "") || `${client.basics.address}${path}/assets`);
    const value = encodeURIComponent(name);
    target.search = isPlain ? `name=${value}` : `name=${value}&label=${value}`;

    async function list() {
      const stored = await all(client, `${path}/assets?per_page=100`, assetSchema);
      return stored
        .filter((one) => one.name === name || (!isPlain && one.label === name))
        .map(({ id, size, state, digest }) => ({
          path: `/releases/assets/${id}`,
          size: state === "uploaded" ? size : null,
          // Older files, and those on older servers, have no digest.
          content:
            /^sha256:(\w+)$/.exec(digest ?? "")?.[1] ?? new URL(`${client.basics.address}/releases/assets/${id}`),
        }));
    }
    return putAsset(client, asset, { list, target, body: new Upload(asset), isImmutable });
  },
});
