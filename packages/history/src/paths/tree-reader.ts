import { TrailnoteError } from "@trailnote/core";
import QuickLRU from "quick-lru";
import { createAllocator } from "../objects/allocate.js";
import { bytesOf, type ObjectReader } from "../objects/object-reader.js";
import { TreeCursor } from "../objects/tree-cursor.js";
import type { Companions } from "../store.js";

/**
 * A parent's trees are read again when that parent is the next commit, so caching a few recent trees saves half of all
 * reads.
 */
const KEPT_TREES = 64;
const NO_BYTES = new Uint8Array();

/**
 * Git's default for core.maxTreeDepth. The limit also stops a tree that contains itself, which a replace ref can cause.
 */
const MAX_DEPTH = 2048;

export function checkDepth(tree: string, depth: number): void {
  if (depth <= MAX_DEPTH) return;
  const message = `The tree ${tree} is nested more than ${MAX_DEPTH} folders deep, which is the limit`;
  const remedy = "Use `git replace` to put a commit without those folders in place of the commit that has them.";
  throw new TrailnoteError("damaged-object", message, remedy);
}

/**
 * A cache of one folder's trees, each reduced to the entries whose names have one of the given prefixes. A tree is
 * needed once for its own commit and once for each child, and around a merge those reads can be far apart. If whole
 * trees were cached, too few would fit.
 */
export class Narrowing {
  readonly kept = new QuickLRU<string, Uint8Array>({ maxSize: 16_384 });

  constructor(readonly starts: readonly Uint8Array[]) {}
}

/** A narrowed tree that is larger than this goes into the cache of whole trees instead. */
const MAX_NARROWED = 1024;

export class TreeReader {
  private readonly recent = new QuickLRU<string, Uint8Array>({ maxSize: KEPT_TREES });
  private readonly allocateWhole = createAllocator();
  private readonly allocateNarrowed = createAllocator();

  constructor(private readonly objects: ObjectReader) {}

  /**
   * Returns a cursor at the tree's first entry, if the tree is available synchronously. A null id means an empty tree.
   * With a narrowing, entries that do not match it may be omitted.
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

  /** Returns the id of the deepest tree on the path to `folder` that can be found without a fetch. */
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

  /** Returns the id of a folder's tree, or null if the folder does not exist. */
  async folder(root: string, path: string): Promise<string | null> {
    let id = root;
    for (const name of path.split("/").filter(Boolean)) {
      const entry = (await this.open(id)).seek(name);
      if (!entry?.isFolder) return null;
      id = entry.id;
    }
    return id;
  }

  /** Returns the bytes of the file at `path`, or null if the path does not exist or is a folder or a submodule. */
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

  /** Maps each file's path to its blob id, in git's order. */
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
    const narrowed = narrowing && new TreeCursor(id, bytes).narrowed(narrowing.starts, this.allocateNarrowed);
    if (narrowed && narrowed.length <= MAX_NARROWED) {
      narrowing.kept.set(id, narrowed);
      return new TreeCursor(id, narrowed);
    }
    const copy = this.allocateWhole(bytes.length);
    copy.set(bytes);
    this.recent.set(id, copy);
    return new TreeCursor(id, copy);
  }
}
