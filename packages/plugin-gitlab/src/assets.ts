// A GitLab release holds only links. The files go to the project's generic packages, which a job's token may write.
import type { ForgeAssets } from "@trailnote/core";
import { all, type Client, Upload } from "@trailnote/forge-client";
import * as v from "valibot";
import type { GitLabRelease } from "./releases.js";

const PACKAGE = "release-assets";
const linkSchema = v.object({ id: v.number(), name: v.string(), url: v.string() });

/** Encodes each character that a package's version or a file's name may not have. Different texts stay different. */
const encodeName = (text: string): string =>
  text.replace(/[^\w.+-]|(?<=\.)\./gu, (character) => `_${character.codePointAt(0)?.toString(16)}_`);

/** The path of the link's permanent address. GitLab allows fewer characters there, and a link may have none. */
function directPath(name: string): string | undefined {
  const path = `/${encodeName(name).replaceAll("+", "_2b_")}`;
  return path.length <= 128 && /[a-z\d]$/i.test(path) ? path : undefined;
}

export const assets = (client: Client): ForgeAssets<GitLabRelease> => ({
  async put({ path, tag }, asset) {
    const file = `/packages/generic/${PACKAGE}/${encodeName(tag)}/${encodeName(asset.name)}`;
    const url = client.basics.address + file;
    const links = `${path}/assets/links`;
    const findLink = async () =>
      (await all(client, `${links}?per_page=100`, linkSchema)).find(({ name }) => name === asset.name);

    const link = await findLink();
    // Of several files with one name, GitLab serves the newest.
    const stored = await client.send("GET", file, undefined, { digests: true });
    const isSame = stored.status === 200 && stored.text === asset.sha256;
    if (!isSame) (await client.send("PUT", file, new Upload(asset))).check();

    if (!link) {
      const body = { name: asset.name, url, direct_asset_path: directPath(asset.name), link_type: "package" };
      (await client.add(links, body, async () => (await findLink()) !== undefined))?.check();
      return "uploaded";
    }
    if (link.url !== url) (await client.send("PUT", `${links}/${link.id}`, { url })).check();
    return isSame && link.url === url ? "unchanged" : "replaced";
  },
});
