import { Errors, type FsClient, readObject } from "isomorphic-git";
import { damagedObject } from "../damage.js";
import type { RawObject } from "../history.js";
import { isId, toHex } from "../objects/hex.js";
import { idCatalog } from "../objects/id-catalog.js";
import { PackIndex } from "../objects/pack-index.js";
import { parseAlternates } from "../objects/parse-alternates.js";
import type { IdCatalog, ObjectStore } from "../store.js";
import { type BrowserFiles, resolvePath } from "./browser-files.js";

/**
 * Reads objects through isomorphic-git. Browser file systems can read only whole files, so our own pack reader would
 * not be faster.
 */
export async function browserObjects(
  fs: FsClient,
  files: BrowserFiles,
  commonDir: string,
): Promise<{ objects: ObjectStore; ids: IdCatalog }> {
  const folders = new Set([`${commonDir}/objects`]);
  for (const folder of folders) {
    const alternates = parseAlternates((await files.text(`${folder}/info/alternates`)) ?? "");
    for (const name of alternates) folders.add(resolvePath(folder, name));
  }
  const gitdirs = [...folders].map((folder) => resolvePath(folder, ".."));
  const cache = {};

  async function read(oid: string): Promise<RawObject | null> {
    if (!isId(oid, 40)) return null;
    for (const gitdir of gitdirs) {
      try {
        const { type, object } = await readObject({ fs, gitdir, oid, format: "content", cache });
        return await verifyHash(oid, { type: type as RawObject["type"], bytes: object as Uint8Array });
      } catch (error) {
        if (!(error instanceof Errors.NotFoundError)) throw damagedObject(oid, error);
      }
    }
    return null;
  }
  return { objects: { read }, ids: await listIds(files, folders) };
}

/**
 * Verifies the object's hash. isomorphic-git trusts a pack's index, so a wrong offset there would return a different
 * commit and silently shorten the history.
 */
async function verifyHash(id: string, object: RawObject): Promise<RawObject> {
  // `crypto.subtle` is not available on pages served over plain HTTP.
  if (!globalThis.crypto?.subtle) return object;
  const header = new TextEncoder().encode(`${object.type} ${object.bytes.length}\0`);
  const whole = new Uint8Array(header.length + object.bytes.length);
  whole.set(header);
  whole.set(object.bytes, header.length);
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-1", whole));
  if (toHex(hash, 0, hash.length) !== id) throw new Error("its content does not match its id");
  return object;
}

/** Short ids must be computed synchronously, so all the ids are listed when the repository is opened. */
async function listIds(files: BrowserFiles, folders: Iterable<string>): Promise<IdCatalog> {
  const indexes: PackIndex[] = [];
  const loose = new Map<string, string[]>();
  for (const folder of folders) {
    for (const digits of (await files.entries(folder)).filter((name) => isId(name, 2))) {
      const ids = (await files.entries(`${folder}/${digits}`)).map((name) => digits + name);
      loose.set(digits, [...(loose.get(digits) ?? []), ...ids.filter((id) => isId(id, 40))]);
    }
    for (const name of await files.entries(`${folder}/pack`)) {
      const bytes = name.endsWith(".idx") && (await files.bytes(`${folder}/pack/${name}`));
      if (!bytes) continue;
      try {
        indexes.push(new PackIndex({ size: bytes.length, read: (at, length) => bytes.subarray(at, at + length) }, 20));
      } catch {
        // The damage is reported when an object is read from this pack.
      }
    }
  }
  return idCatalog(
    () => indexes,
    (digits) => loose.get(digits) ?? [],
  );
}
