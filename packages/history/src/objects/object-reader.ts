import { type AnnotatedTag, TrailnoteError } from "@trailnote/core";
import { damagedObject, missingObject } from "../damage.js";
import type { RawObject } from "../history.js";
import type { Companions, Store } from "../store.js";
import { isId } from "./hex.js";
import { parseTag } from "./parse-commit.js";

/** Git's own limit. */
const MAX_REPLACEMENTS = 5;

/** Reads a store's objects as git presents them: replace refs are applied, and a missing object is an error. */
export class ObjectReader {
  /** Objects that exist only in memory. */
  readonly unwritten = new Map<string, RawObject>();

  constructor(
    private readonly store: Store,
    private readonly replacements: ReadonlyMap<string, string>,
  ) {}

  readNow(id: string): RawObject | undefined {
    if (this.unwritten.size > 0 && this.unwritten.has(id)) return this.unwritten.get(id);
    return this.store.objects.readNow?.(this.replaced(id));
  }

  /** Does not fetch a missing object in a partial clone, because the id may only be text in a commit message. */
  find(id: string): Promise<RawObject | null> {
    const unwritten = this.unwritten.get(id);
    return unwritten ? Promise.resolve(unwritten) : this.store.objects.read(this.replaced(id));
  }

  async read(id: string, companions?: Companions): Promise<RawObject> {
    let object = await this.find(id);
    if (!object && this.store.fetch && isId(id, this.store.idLength)) {
      await this.store.fetch(this.replaced(id), companions);
      object = await this.find(id);
    }
    if (!object) throw missingObject(this.replaced(id), this.store.problem?.());
    return object;
  }

  async bytes(id: string, type: RawObject["type"], companions?: Companions): Promise<Uint8Array> {
    return bytesOf(id, await this.read(id, companions), type);
  }

  async tag(id: string): Promise<AnnotatedTag> {
    return parseTag(id, await this.bytes(id, "tag"));
  }

  /**
   * Follows a chain of tags to the object at its end. That object is not read, because it may be a huge blob. Its type
   * comes from the last tag's `type` line.
   */
  async peel(start: string): Promise<{ id: string; type: RawObject["type"] }> {
    for (let id = start, seen = new Set<string>(); !seen.has(id); ) {
      const { type, bytes } = await this.read(id);
      if (type !== "tag") return { id, type };
      seen.add(id);
      const tag = parseTag(id, bytes);
      if (tag.type !== "tag") return { id: tag.object, type: tag.type };
      id = tag.object;
    }
    throw damagedObject(start, "its tags form a loop");
  }

  private replaced(original: string): string {
    if (this.replacements.size === 0) return original;
    let id = original;
    for (let depth = 0; depth < MAX_REPLACEMENTS; depth++) {
      const replacement = this.replacements.get(id);
      if (replacement === undefined) return id;
      id = replacement;
    }
    const cause = `The replacements of ${original} form a loop or too long a chain`;
    throw new TrailnoteError("broken-ref", cause, "Remove one with `git replace -d`.");
  }
}

export function bytesOf(id: string, object: RawObject, type: RawObject["type"]): Uint8Array {
  if (object.type === type) return object.bytes;
  const remedy = `Name a ${type}. If the repository itself named this object, run \`git fsck\`.`;
  throw new TrailnoteError("wrong-object-type", `Object ${id} is a ${object.type}, not a ${type}`, remedy);
}
