import { lstatSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { decodeTextFile, type Mailmap, parseMailmap } from "@trailnote/core";
import type { History } from "@trailnote/history";
import { readIfPresent } from "../files/read.js";

/** Reads `.mailmap`, then `mailmap.blob`, then `mailmap.file`. As in git, a later source overrides an earlier one. */
export async function loadMailmap(history: History, warn?: (message: string) => void): Promise<Mailmap> {
  const { config, location } = history;
  const { workTree, gitDir } = location;
  const sources: [string, Uint8Array | null][] = [];
  if (workTree !== null) sources.push([".mailmap", readWorkTreeMailmap(workTree, warn)]);

  const blob = config.get("mailmap.blob") ?? (workTree === null ? "HEAD:.mailmap" : undefined);
  if (blob) sources.push([blob, await readBlob(history, blob)]);

  const file = config.get("mailmap.file")?.replace(/^~(?=\/)/, () => homedir());
  if (file) sources.push([file, readIfPresent(path.resolve(workTree ?? gitDir, file))]);
  return parseMailmap(sources.map(([name, bytes]) => (bytes ? decodeTextFile(bytes, name) : "")).join("\n"));
}

/** Like git, this does not follow a symbolic link, which a cloned repository could point at any file on the machine. */
function readWorkTreeMailmap(workTree: string, warn?: (message: string) => void): Uint8Array | null {
  const file = path.join(workTree, ".mailmap");
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return readIfPresent(file);
  warn?.(".mailmap is a symbolic link, which git and Trailnote both ignore. Replace the link with a regular file.");
  return null;
}

async function readBlob(history: History, name: string): Promise<Uint8Array | null> {
  const colon = name.indexOf(":");
  if (colon < 0) return /^[\da-f]{40,64}$/.test(name) ? (await history.object(name)).bytes : null;
  const commit = await history.find(name.slice(0, colon));
  return commit === null ? null : history.file(commit, name.slice(colon + 1));
}
