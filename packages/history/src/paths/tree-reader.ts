import { TrailnoteError } from "@trailnote/core";
import QuickLRU from "quick-lru";
import { allocate } from "../objects/allocate.js";
import { bytesOf, type ObjectReader } from "../objects/object-reader.js";
import { TreeCursor } from "../objects/tree-cursor.js";
import type { Companions } from "../store.js";

/** A parent's trees are asked for again as the next commit's, so a few recent ones save half of all reads. */
const KEPT_TREES = 512;
const NO_BYTES = new Uint8Array();

/** Git's default for core.maxTreeDepth. Only a replace ref can make a tree hold itself. */
const MAX_DEPTH = 2048;

export function checkDepth(tree: string, depth: number): void {
  if (depth <= MAX_DEPTH) return;
  const message = `The tree ${tree} is nested more than ${MAX_DEPTH} folders deep, which is the limit`;
  const remedy = "Use `git replace` to put a commit without those folders in place of the commit that has them.";
  throw new TrailnoteError("damaged-object", message, remedy);
}

/**
 * A view of one folder's trees with only the entries whose names start in given ways. A tree is compared with each
 * child's and each parent's, and a merge's are far apart. Kept whole, too few would fit.
 */
export class Narrowing {
  readonly kept = new QuickLRU<string, Uint8Array>({ maxSize: 16_384 });

  constructor(readonly starts: readonly Uint8Array[]) {}
}

/** A narrowed tree that is larger than this is kept as a whole one is. */
const MAX_NARROWED = 1024;

export class TreeReader {
  private readonly recent = new QuickLRU<string, Uint8Array>({ maxSize: KEPT_TREES });

  constructor(private readonly objects: ObjectReader) {}

  /**
   * A cursor at the tree's first entry, if it can be had without waiting. Null stands for an empty tree. With a
   * narrowing, other entries may be left out.
   */
  openNow(id: string | null, narrowing?: Narrowing): TreeCursor | undefined {
    if (id === null) return new TreeCursor("", NO_BYTES);
    const narrowed = narrowing?.kept.get(id);
    if (narrowed) return new TreeCursor(id, narrowed);
    const whole = this.recent.get(id);
    if (whole) return narrowing ? this.keep(id, whole, narrowing) : new TreeCursor(id, whole);
    const object = this.objects.readNow(id);
    return object && this.keep(id, bytesOf(id, object, "tree"), narrowing);
  }

  async open(id: string | null, companions?: Companions, narrowing?: Narrowing): Promise<TreeCursor> {
    const tree = id as string;
    return (
      this.openNow(id, narrowing) ?? this.keep(tree, await this.objects.bytes(tree, "tree", companions), narrowing)
    );
  }

  /** The last tree on the way to `folder` whose id can be had without a fetch. */
  async deepestKnown(root: string, folder: string): Promise<string> {
    let id = root;
    for (const name of folder.split("/").filter(Boolean)) {
      const object = this.objects.readNow(id) ?? (await this.objects.find(id));
      const entry = object && new TreeCursor(id, bytesOf(id, object, "tree")).seek(name);
      if (!entry?.isFolder) break;
      id = entry.id;
    }
    return id;
  }

  /** The id of a folder's tree, or null where there is no such folder. */
  async folder(root: string, path: string): Promise<string | null> {
    let id = root;
    for (const name of path.split("/").filter(Boolean)) {
      const entry = (await this.open(id)).seek(name);
      if (!entry?.isFolder) return null;
      id = entry.id;
    }
    return id;
  }

  /** The bytes of the file at `path`, or null where there is none, or a folder or a submodule. */
  async file(root: string, path: string): Promise<Uint8Array | null> {
    const names = path.split("/").filter((name) => name !== "" && name !== ".");
    let id = root;
    for (const [index, name] of names.entries()) {
      const entry = (await this.open(id)).seek(name);
      if (!entry || entry.isSubmodule || entry.isFolder !== index < names.length - 1) return null;
      id = entry.id;
    }
    return names.length > 0 ? this.objects.bytes(id, "blob") : null;
  }

  /** Each file's path and blob id, in git's order. */
  async files(root: string, enter?: (folder: string) => boolean): Promise<Map<string, string>> {
    const files = new Map<string, string>();
    const stack = [{ folder: "", entry: await this.open(root) }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { folder, entry } = top;
      if (entry.isDone) {
        stack.pop();
        continue;
      }
      const path = folder + entry.name;
      if (!entry.isFolder) {
        if (!entry.isSubmodule) files.set(path, entry.id);
      } else if (enter?.(path) ?? true) {
        checkDepth(entry.id, stack.length);
        stack.push({ folder: `${path}/`, entry: await this.open(entry.id) });
      }
      entry.next();
    }
    return files;
  }

  private keep(id: string, bytes: Uint8Array, narrowing?: Narrowing): TreeCursor {
    const narrowed = narrowing && new TreeCursor(id, bytes).narrowed(narrowing.starts);
    if (narrowed && narrowed.length <= MAX_NARROWED) {
      narrowing.kept.set(id, narrowed);
      return new TreeCursor(id, narrowed);
    }
    const copy = allocate(bytes.length);
    copy.set(bytes);
    this.recent.set(id, copy);
    return new TreeCursor(id, copy);
  }
}
