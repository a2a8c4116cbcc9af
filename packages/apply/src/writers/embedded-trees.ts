import type { History } from "@trailnote/history";
import type { TreeEntry } from "isomorphic-git";

// isomorphic-git's `readTree` loads whole packs and ignores alternates, so trees are read through `History`.

export interface TreeFile {
  readonly mode: number;
  readonly oid: string;
}

const FOLDER = 0o40000;
const EMPTY_TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";
export const SUBMODULE = 0o160000;

/** Returns every file in a tree and its subtrees, keyed by path. */
export async function treeFiles(history: History, tree: string): Promise<Map<string, TreeFile>> {
  const files = new Map<string, TreeFile>();
  const folders: [string, string][] = [["", tree]];
  for (const [prefix, id] of folders) {
    for (const [name, entry] of await entriesOf(history, id)) {
      if (entry.mode === FOLDER) folders.push([`${prefix}${name}/`, entry.oid]);
      else files.set(prefix + name, entry);
    }
  }
  return files;
}

/** Writes a copy of a tree in which these files are replaced, or deleted if they are null, and returns its id. */
export async function treeWith(
  history: History,
  tree: string | undefined,
  files: readonly (readonly [string, TreeFile | null])[],
  write: (entries: TreeEntry[]) => Promise<string>,
): Promise<string> {
  const entries = tree === undefined ? new Map<string, TreeFile>() : await entriesOf(history, tree);
  const below = new Map<string, [string, TreeFile | null][]>();
  for (const [path, file] of files) {
    const [name = "", ...rest] = path.split("/");
    if (rest.length > 0) below.set(name, [...(below.get(name) ?? []), [rest.join("/"), file]]);
    else if (file) entries.set(name, file);
    else entries.delete(name);
  }
  for (const [name, inside] of below) {
    const oid = await treeWith(history, entries.get(name)?.oid, inside, write);
    if (oid === EMPTY_TREE) entries.delete(name);
    else entries.set(name, { mode: FOLDER, oid });
  }
  return write(
    Array.from(entries, ([path, { mode, oid }]) => ({
      path,
      oid,
      mode: mode.toString(8).padStart(6, "0"),
      type: mode === FOLDER ? "tree" : mode === SUBMODULE ? "commit" : "blob",
    })),
  );
}

/** Each entry is `<octal mode> <name>\0<20 bytes of id>`. */
async function entriesOf(history: History, tree: string): Promise<Map<string, TreeFile>> {
  const bytes = Buffer.from((await history.object(tree)).bytes);
  const entries = new Map<string, TreeFile>();
  for (let at = 0, end = bytes.indexOf(0); end >= 0; at = end + 21, end = bytes.indexOf(0, at)) {
    const space = bytes.indexOf(" ", at);
    const mode = Number.parseInt(bytes.toString("ascii", at, space), 8);
    entries.set(bytes.toString("utf8", space + 1, end), { mode, oid: bytes.toString("hex", end + 1, end + 21) });
  }
  return entries;
}
