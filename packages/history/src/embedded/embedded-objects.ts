import { damagedObject } from "../damage.js";
import type { RawObject } from "../history.js";
import { checkHash } from "../objects/check-hash.js";
import { emptyTree, isId } from "../objects/hex.js";
import type { IndexedPack, ObjectFolders } from "../objects/object-folders.js";
import type { ObjectStore } from "../store.js";
import { PackCaches, PackReader } from "./pack-reader.js";
import { readLooseObject } from "./read-loose-object.js";

interface Failure {
  readonly file: string;
  readonly error: unknown;
}

export class EmbeddedObjects implements ObjectStore {
  private readonly caches = new PackCaches();
  private readonly readers = new WeakMap<IndexedPack, PackReader>();

  constructor(private readonly folders: ObjectFolders) {}

  readNow(id: string): RawObject | undefined {
    return this.readPacked(id);
  }

  /** As in git, one undamaged copy of the object is enough, in any pack or as a loose file. */
  async read(id: string): Promise<RawObject | null> {
    if (!isId(id, 40)) return null;
    if (id === emptyTree(40)) return { type: "tree", bytes: new Uint8Array() };
    const failures: Failure[] = [];
    let object = copyOf(this.readPacked(id)) ?? (await this.readLoose(id, failures));
    if (object) return object;
    // Git may have repacked meanwhile.
    this.folders.scan();
    object = copyOf(this.readPacked(id, failures));
    if (object) return object;
    const [failure] = failures;
    if (!failure) return null;
    throw damagedObject(id, failure.error, failure.file);
  }

  close(): void {
    this.folders.files.close();
  }

  /**
   * Without `failures`, this is a fast first attempt that may guess the offset. A wrong guess only makes the attempt
   * fail.
   */
  private readPacked(id: string, failures?: Failure[]): RawObject | undefined {
    for (const pack of this.folders.packs) {
      try {
        const offset = failures ? pack.index.offsetOf(id) : pack.index.likelyOffsetOf(id);
        if (offset === undefined) continue;
        const object = this.readerOf(pack).read(offset);
        checkHash(id, object);
        return object;
      } catch (error) {
        failures?.push({ file: pack.file, error });
      }
    }
    return undefined;
  }

  private async readLoose(id: string, failures: Failure[]): Promise<RawObject | undefined> {
    const file = this.folders.looseFile(id);
    if (file === undefined) return undefined;
    try {
      return await readLooseObject(id, file);
    } catch (error) {
      failures.push({ file, error });
      return undefined;
    }
  }

  private readerOf(pack: IndexedPack): PackReader {
    let reader = this.readers.get(pack);
    if (!reader) {
      reader = new PackReader(this.folders.files.source(pack.file), pack.index, this.caches);
      this.readers.set(pack, reader);
    }
    return reader;
  }
}

function copyOf(object: RawObject | undefined): RawObject | undefined {
  return object && { type: object.type, bytes: new Uint8Array(object.bytes) };
}
