import type { Asset, AssetAction } from "@trailnote/core";
import type { Client } from "./client.js";
import type { Reply } from "./retry-delay.js";
import type { Upload } from "./upload.js";

/** A file that the release already has, with the same name as the asset. */
export interface StoredAsset {
  /** The API path for deleting it, relative to the repository's API URL. */
  readonly path: string;
  /** Null if its upload never finished. */
  readonly size: number | null;
  /** Its SHA-256 in hexadecimal, or the URL to download it from. */
  readonly content: string | URL;
}

interface AssetRoutes {
  /** Lists the release's files that have the asset's name. */
  list(): Promise<StoredAsset[]>;
  /** Where the upload goes. */
  readonly target: string | URL;
  readonly body: Upload;
  /** True if the release's files can no longer be changed. */
  readonly isImmutable?: boolean | undefined;
}

const refusesAsImmutable = ({ status, text }: Reply): boolean => status === 422 && /immutable/i.test(text);

/** Ensures that the release has exactly one file with the asset's name, and that it has the asset's content. */
export async function putAsset(
  client: Client,
  asset: Asset,
  { list, target, body, isImmutable = false }: AssetRoutes,
): Promise<AssetAction> {
  async function isSame({ size, content }: StoredAsset): Promise<boolean> {
    if (size !== asset.size) return false;
    if (typeof content === "string") return content === asset.sha256;
    const answer = await client.send("GET", content, undefined, { digests: true });
    return answer.status === 200 && answer.text === asset.sha256;
  }

  let canChange = !isImmutable;
  let hasReplaced = false;
  /** Deletes the stored files that differ from the asset. Returns true if one with the same bytes remains. */
  async function deleteOutdated(): Promise<boolean> {
    let isThere = false;
    for (const stored of await list()) {
      if (!isThere && (await isSame(stored))) isThere = true;
      else if (canChange) {
        const answer = await client.send("DELETE", stored.path);
        if (refusesAsImmutable(answer)) canChange = false;
        else if (answer.status !== 404) answer.check();
        hasReplaced ||= stored.size !== null;
      }
    }
    return isThere;
  }

  if (await deleteOutdated()) return "unchanged";
  if (!canChange) return "skipped";
  const answer = await client.add(target, body, deleteOutdated);
  if (answer && refusesAsImmutable(answer)) return "skipped";
  answer?.check();
  return hasReplaced ? "replaced" : "uploaded";
}
