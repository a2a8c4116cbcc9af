import fs from "node:fs";
import zlib from "node:zlib";
import { checkSize } from "../damage.js";
import type { RawObject } from "../history.js";

/** Enough compressed bytes to contain the largest Huffman table, followed by `<type> <size>\0`. */
const HEAD_SIZE = 512;

/** Reads through isomorphic-git, which also checks the object's hash. */
export async function readLooseObject(id: string, file: string): Promise<RawObject> {
  const { readObject } = await import("isomorphic-git");
  const stored = fs.readFileSync(file);
  // isomorphic-git inflates without a size limit, so check the declared size first.
  const head = zlib.inflateSync(stored.subarray(0, HEAD_SIZE), { finishFlush: zlib.constants.Z_SYNC_FLUSH });
  const size = /^(?:commit|tree|blob|tag) (\d+)\0/.exec(head.toString("latin1", 0, 64))?.[1];
  if (size === undefined) throw new Error("its header is malformed");
  checkSize(Number(size));
  if (stored.length > 2 * Number(size) + HEAD_SIZE) throw new Error("it is longer than its header says");
  const { type, object } = await readObject({ fs: singleFileSystem(stored), gitdir: "/", oid: id, format: "content" });
  return { type: type as RawObject["type"], bytes: object as Uint8Array };
}

/**
 * A file system that returns the same file for every path. This is needed because isomorphic-git looks only in
 * `<gitdir>/objects`, and not in alternates.
 */
function singleFileSystem(stored: Uint8Array) {
  const folder = async () => ({ isDirectory: () => true, isFile: () => false });
  return { promises: { ...fs.promises, readFile: async () => stored, stat: folder } };
}
