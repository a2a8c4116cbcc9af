import { homedir } from "node:os";
import path from "node:path";
import { decodeTextFile, type Mailmap, parseMailmap } from "@trailnote/core";
import type { History } from "@trailnote/history";
import { readIfPresent } from "../files/read.js";

/** `.mailmap`, then `mailmap.blob`, then `mailmap.file`, each overriding the last, as in git. */
export async function loadMailmap(history: History): Promise<Mailmap> {
  const { config, location } = history;
  const { workTree, gitDir } = location;
  const sources: [string, Uint8Array | null][] = [];
  if (workTree !== null) sources.push([".mailmap", readIfPresent(path.join(workTree, ".mailmap"))]);

  const blob = config.get("mailmap.blob") ?? (workTree === null ? "HEAD:.mailmap" : undefined);
  if (blob) sources.push([blob, await readBlob(history, blob)]);

  const file = config.get("mailmap.file")?.replace(/^~(?=\/)/, () => homedir());
  if (file) sources.push([file, readIfPresent(path.resolve(workTree ?? gitDir, file))]);
  return parseMailmap(sources.map(([name, bytes]) => (bytes ? decodeTextFile(bytes, name) : "")).join("\n"));
}

async function readBlob(history: History, name: string): Promise<Uint8Array | null> {
  const colon = name.indexOf(":");
  if (colon < 0) return /^[\da-f]{40,64}$/.test(name) ? (await history.object(name)).bytes : null;
  const commit = await history.find(name.slice(0, colon));
  return commit === null ? null : history.file(commit, name.slice(colon + 1));
}
