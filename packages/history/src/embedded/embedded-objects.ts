import crypto from "node:crypto";
import { messageOf, TrailnoteError } from "@trailnote/core";
import { damagedObject, missingObject } from "../damage.js";
import type { RawObject } from "../history.js";
import type { ObjectStore } from "../store.js";
import type { IndexedPack, ObjectFolders } from "./object-folders.js";
import { PackCaches, PackReader } from "./pack-reader.js";
import { readLooseObject } from "./read-loose-object.js";

/** Git knows this tree without storing it. */
const EMPTY_TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";

export class EmbeddedObjects implements ObjectStore {
  private readonly caches = new PackCaches();
  private readonly readers = new WeakMap<IndexedPack, PackReader>();

  constructor(
    private readonly folders: ObjectFolders,
    /** Throws where a missing object has a better explanation than damage. */
    private readonly onMissing?: (id: string) => void,
  ) {}

  readNow(id: string): RawObject | undefined {
    return this.readPacked(id, []);
  }

  /** As in git, one sound copy is enough, wherever it is. */
  async read(id: string): Promise<RawObject | null> {
    if (!/^[0-9a-f]{40}$/.test(id)) return null;
    if (id === EMPTY_TREE) return { type: "tree", bytes: new Uint8Array() };
    const failures: string[] = [];
    let object = this.readPacked(id, []) ?? (await this.readLoose(id, failures));
    if (object) return object;
    this.folders.scan();
    object = this.readPacked(id, failures);
    if (object) return object;
    if (failures.length > 0) throw damagedObject(id, failures.join("; "));
    this.onMissing?.(id);
    const [problem] = this.folders.problems;
    if (problem === undefined) return null;
    const { code, message, remedy } = missingObject(id);
    throw new TrailnoteError(code, `${message}, and ${problem}`, remedy);
  }

  close(): void {
    this.folders.files.close();
  }

  private readPacked(id: string, failures: string[]): RawObject | undefined {
    for (const pack of this.folders.packs) {
      try {
        const offset = pack.index.offsetOf(id);
        if (offset === undefined) continue;
        const object = this.readerOf(pack).read(offset);
        // zlib's checksum covers neither an entry's header nor the index, and a wrong offset gives a sound, wrong object.
        if (hashOf(object) !== id) throw new Error("its content does not match its id");
        return object;
      } catch (error) {
        failures.push(`${messageOf(error)} (${pack.file})`);
      }
    }
    return undefined;
  }

  private async readLoose(id: string, failures: string[]): Promise<RawObject | undefined> {
    const file = this.folders.looseFile(id);
    try {
      return file === undefined ? undefined : await readLooseObject(id, file);
    } catch (error) {
      failures.push(`${messageOf(error)} (${file})`);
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

const scratch = Buffer.allocUnsafeSlow(64 * 1024);

/** `crypto.hash` takes a third of the time of `createHash` on small inputs, but wants them in one piece. */
function hashOf({ type, bytes }: RawObject): string {
  const header = `${type} ${bytes.length}\0`;
  const length = header.length + bytes.length;
  if (length > scratch.length) return crypto.createHash("sha1").update(header).update(bytes).digest("hex");
  for (let at = 0; at < header.length; at++) scratch[at] = header.charCodeAt(at);
  scratch.set(bytes, header.length);
  return crypto.hash("sha1", new Uint8Array(scratch.buffer, 0, length));
}
