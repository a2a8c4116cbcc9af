// isomorphic-git parses all of packed-refs again for each ref that it resolves, drops the peeled ids that the file
// holds, and looks for a linked worktree's refs in the wrong folder.
import { decodeLossless, TrailnoteError } from "@trailnote/core";
import { brokenRef } from "../damage.js";
import type { ReflogEntry, RepositoryLocation } from "../history.js";
import { parseSignature } from "../objects/parse-signature.js";
import type { RefStore, StoredRef } from "../store.js";
import { PackedRefs } from "./packed-refs.js";
import { isRefName } from "./ref-names.js";

/** Git's own limit. */
const MAX_SYMBOLIC_DEPTH = 5;
const PER_WORKTREE = /^(?:[A-Z_]+$|refs\/(?:bisect|worktree|rewritten)\/)/;

/** Access to the disk, or to a browser's file system. A missing file or folder is not an error. */
export interface RefFiles {
  bytes(file: string): Promise<Uint8Array | undefined>;
  /** Lists a folder's entries. The names of subfolders end in `/`. */
  names(folder: string): Promise<string[]>;
  stat(file: string): Promise<{ ino: number; size: number; mtimeMs: number } | undefined>;
}

/**
 * Reads refs in git's `files` format. Loose refs are read first, so that a ref is never missed while git is packing it.
 */
export class FileRefs implements RefStore {
  private cached: { stamp: string; refs: PackedRefs } | undefined;

  constructor(
    private readonly files: RefFiles,
    private readonly location: RepositoryLocation,
    private readonly idLength: number,
  ) {}

  async resolve(start: string): Promise<{ name: string; id: string | null }> {
    let name = start;
    const seen = new Set<string>();
    while (!seen.has(name)) {
      if (seen.size > MAX_SYMBOLIC_DEPTH) throw chainTooLong(start);
      seen.add(name);
      const text = await this.text(this.fileOf(name));
      if (text === undefined) return { name, id: (await this.packed()).idOf(name) };
      const [, target, id] = /^(?:ref:\s*(\S+)|([0-9a-fA-F]+)(?:\s|$))/.exec(text) ?? [];
      if (id?.length === this.idLength) return { name, id: id.toLowerCase() };
      if (target && isRefName(target)) name = target;
      // A file such as COMMIT_EDITMSG only looks like a ref.
      else if (!name.includes("/") && name !== "HEAD") return { name, id: null };
      else throw brokenRef(name, "its file holds neither an id nor the name of a ref");
    }
    throw brokenRef(start, "its symbolic refs form a loop");
  }

  async list(prefix: string): Promise<StoredRef[]> {
    const loose = new Map<string, string | null>();
    for (const name of await this.looseNames(prefix)) loose.set(name, (await this.resolve(name)).id);
    const refs = (await this.packed()).startingWith(prefix).filter(({ name }) => !loose.has(name));
    for (const [name, id] of loose) if (id) refs.push({ name, id });
    return refs;
  }

  async reflog(name: string): Promise<ReflogEntry[]> {
    return parseReflog((await this.text(this.fileOf(name, "logs/"))) ?? "");
  }

  private async text(file: string): Promise<string | undefined> {
    const bytes = await this.files.bytes(file);
    return bytes && decodeLossless(bytes);
  }

  private fileOf(name: string, within = ""): string {
    const { gitDir, commonDir } = this.location;
    return `${PER_WORKTREE.test(name) ? gitDir : commonDir}/${within}${name.replace(/^main-worktree\//, "")}`;
  }

  private async looseNames(prefix: string): Promise<string[]> {
    const names: string[] = [];
    const mayHold = (folder: string): boolean => folder.startsWith(prefix) || prefix.startsWith(folder);
    const folders = new Set(["refs/", "refs/bisect/", "refs/worktree/", "refs/rewritten/"].filter(mayHold));
    for (const folder of folders) {
      for (const entry of await this.files.names(this.fileOf(folder).slice(0, -1))) {
        if (!entry.endsWith("/")) names.push(folder + entry);
        else if (mayHold(folder + entry)) folders.add(folder + entry);
      }
    }
    return names.filter((name) => name.startsWith(prefix) && isRefName(name));
  }

  private async packed(): Promise<PackedRefs> {
    const file = `${this.location.commonDir}/packed-refs`;
    const stats = await this.files.stat(file);
    const stamp = `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;
    if (this.cached?.stamp !== stamp) {
      this.cached = { stamp, refs: new PackedRefs((await this.text(file)) ?? "", this.idLength) };
    }
    return this.cached.refs;
  }
}

function chainTooLong(name: string): TrailnoteError {
  const message = `The ref ${name} leads through more than ${MAX_SYMBOLIC_DEPTH} symbolic refs, which is the limit`;
  return new TrailnoteError("broken-ref", message, "Point it at the last ref of the chain with `git symbolic-ref`.");
}

/**
 * Parses lines of `<old id> <new id> <signature>\t<message>`, and returns them newest first. Like git, it skips
 * malformed lines.
 */
function parseReflog(text: string): ReflogEntry[] {
  const lines = text.matchAll(/^[0-9a-f]{40,64} ([0-9a-f]{40,64}) ([^\t\n]*)\t?([^\n]*)/gm);
  return Array.from(lines, ([, id = "", who = "", message = ""]) => ({
    id,
    who: parseSignature(who),
    message,
  })).reverse();
}
