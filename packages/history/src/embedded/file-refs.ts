// isomorphic-git parses all of packed-refs again for each ref that it resolves, drops the peeled ids that the file
// holds, and looks for a linked worktree's refs in the wrong folder.
import path from "node:path";
import { decodeLossless } from "@trailnote/core";
import { brokenRef } from "../damage.js";
import type { ReflogEntry, RepositoryLocation } from "../history.js";
import { parseReflog } from "../objects/parse-reflog.js";
import { bytesIfPresent, entriesIfPresent, statIfPresent } from "../repository/optional-files.js";
import { isRefName } from "../revisions/ref-names.js";
import type { RefStore, StoredRef } from "../store.js";
import { PackedRefs } from "./packed-refs.js";

/** Git's own limit. */
const MAX_SYMBOLIC_DEPTH = 5;
const PER_WORKTREE = /^(?:[A-Z_]+$|refs\/(?:bisect|worktree|rewritten)\/)/;

function readText(file: string): string | undefined {
  const bytes = bytesIfPresent(file);
  return bytes && decodeLossless(bytes);
}

/** Refs in git's `files` format. Loose ones are read first, so that one being packed meanwhile is never missed. */
export class FileRefs implements RefStore {
  private cached: { stamp: string; refs: PackedRefs } | undefined;

  constructor(
    private readonly location: RepositoryLocation,
    private readonly idLength: number,
  ) {}

  async resolve(start: string): Promise<{ name: string; id: string | null }> {
    let name = start;
    for (let depth = 0; depth <= MAX_SYMBOLIC_DEPTH; depth++) {
      const text = readText(this.fileOf(name));
      if (text === undefined)
        return {
          name,
          id:
            this.packed()
              .startingWith(name)
              .find((ref) => ref.name === name)?.id ?? null,
        };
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
    for (const name of this.looseNames(prefix)) loose.set(name, (await this.resolve(name)).id);
    const refs = this.packed()
      .startingWith(prefix)
      .filter(({ name }) => !loose.has(name));
    for (const [name, id] of loose) if (id) refs.push({ name, id });
    return refs;
  }

  async reflog(name: string): Promise<ReflogEntry[]> {
    return parseReflog(readText(this.fileOf(name, "logs")) ?? "");
  }

  private fileOf(name: string, within = ""): string {
    const { gitDir, commonDir } = this.location;
    return path.join(PER_WORKTREE.test(name) ? gitDir : commonDir, within, name.replace(/^main-worktree\//, ""));
  }

  private looseNames(prefix: string): string[] {
    const names: string[] = [];
    const folders = ["refs/"];
    for (const folder of folders) {
      for (const entry of entriesIfPresent(this.fileOf(folder))) {
        const name = folder + entry.name + (entry.isDirectory() ? "/" : "");
        if (!entry.isDirectory()) names.push(name);
        else if (name.startsWith(prefix) || prefix.startsWith(name)) folders.push(name);
      }
    }
    return names.filter((name) => name.startsWith(prefix) && isRefName(name));
  }

  private packed(): PackedRefs {
    const file = path.join(this.location.commonDir, "packed-refs");
    const stats = statIfPresent(file);
    const stamp = `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;
    if (this.cached?.stamp !== stamp)
      this.cached = { stamp, refs: new PackedRefs(readText(file) ?? "", this.idLength) };
    return this.cached.refs;
  }
}
