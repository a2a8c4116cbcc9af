import { type Commit, encodeLossless } from "@trailnote/core";
import type { Range, RawObject, SimulatedMerge } from "./history.js";
import { toHex } from "./objects/hex.js";
import type { ObjectReader } from "./objects/object-reader.js";
import { TreeCursor } from "./objects/tree-cursor.js";
import { checkDepth } from "./paths/tree-reader.js";
import { commonBoundary } from "./walk/common-boundary.js";

interface Readers {
  readonly objects: ObjectReader;
  commit(id: string): Promise<Commit>;
  range(range: Range): Promise<Commit[]>;
}

interface TreeEntry {
  readonly id: string;
  readonly bytes: Buffer;
}

/** See `History.simulateMerge`. The contents of files are not merged: where both sides changed a file, `head` wins. */
export async function simulateMerge(readers: Readers, merge: SimulatedMerge): Promise<string | null> {
  const { objects, commit } = readers;
  const { base, head, author } = merge;
  const ancestor = await mergeBase(readers, base, head);
  if (ancestor === undefined) return null;

  /** It uses the Web Crypto API, because this package must also bundle for a browser. */
  async function keep(object: RawObject): Promise<string> {
    const stored = Buffer.concat([Buffer.from(`${object.type} ${object.bytes.length}\0`), object.bytes]);
    const digest = await crypto.subtle.digest(base.length === 40 ? "SHA-1" : "SHA-256", stored);
    const id = toHex(new Uint8Array(digest), 0, digest.byteLength);
    objects.unwritten.set(id, object);
    return id;
  }

  async function mergeTrees(before: string | undefined, ours: string, theirs: string, depth: number): Promise<string> {
    checkDepth(theirs, depth);
    const oldEntries = await entriesOf(objects, before);
    const baseEntries = await entriesOf(objects, ours);
    const headEntries = await entriesOf(objects, theirs);
    const names = [...new Set([...baseEntries.keys(), ...headEntries.keys()])];
    const merged: Buffer[] = [];
    for (const name of names.sort((a, b) => Buffer.compare(encodeLossless(a), encodeLossless(b)))) {
      const [old, onBase, onHead] = [oldEntries.get(name), baseEntries.get(name), headEntries.get(name)];
      const bothChanged = !isSame(old, onBase) && !isSame(old, onHead);
      if (bothChanged && name.endsWith("/") && onBase && onHead) {
        const id = Buffer.from(await mergeTrees(old?.id, onBase.id, onHead.id, depth + 1), "hex");
        merged.push(onHead.bytes.subarray(0, -id.length), id);
      } else {
        const chosen = isSame(old, onHead) ? onBase : onHead;
        if (chosen) merged.push(chosen.bytes);
      }
    }
    return keep({ type: "tree", bytes: Buffer.concat(merged) });
  }

  const treeOf = async (id: string): Promise<string> => (await commit(id)).tree;
  const tree = await mergeTrees(await treeOf(ancestor), await treeOf(base), await treeOf(head), 0);
  const signature = `${author.name} <${author.email}> ${author.timestamp} +0000`;
  const parents = (merge.squash ? [base] : [base, head]).map((id) => `parent ${id}\n`).join("");
  const text = `tree ${tree}\n${parents}author ${signature}\ncommitter ${signature}\n\n${merge.message}`;
  return keep({ type: "commit", bytes: encodeLossless(text) });
}

/** A common ancestor that no other common ancestor descends from. */
async function mergeBase({ range }: Readers, base: string, head: string): Promise<string | undefined> {
  const boundary = await commonBoundary(range, head, base);
  for (const id of boundary) {
    const others = boundary.filter((other) => other !== id);
    if (others.length === 0 || (await range({ include: [id], exclude: others })).length > 0) return id;
  }
  return undefined;
}

/** By name. A folder's name ends in a slash, which also gives git's order when the names are sorted. */
async function entriesOf(objects: ObjectReader, tree: string | undefined): Promise<Map<string, TreeEntry>> {
  const entries = new Map<string, TreeEntry>();
  if (tree === undefined) return entries;
  for (const cursor = new TreeCursor(tree, await objects.bytes(tree, "tree")); !cursor.isDone; cursor.next()) {
    entries.set(cursor.isFolder ? `${cursor.name}/` : cursor.name, { id: cursor.id, bytes: Buffer.from(cursor.entry) });
  }
  return entries;
}

const isSame = (a: TreeEntry | undefined, b: TreeEntry | undefined): boolean =>
  a && b ? a.bytes.equals(b.bytes) : a === b;
