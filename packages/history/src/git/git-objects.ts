import { damagedObject } from "../damage.js";
import type { RawObject } from "../history.js";
import { checkHash } from "../objects/check-hash.js";
import { emptyTree, isId } from "../objects/hex.js";
import type { ObjectFolders } from "../objects/object-folders.js";
import type { Surroundings } from "../repository/locate-repository.js";
import type { ObjectStore } from "../store.js";
import { CatFile } from "./cat-file.js";
import { listAncestors } from "./list-ancestors.js";

/** For a walk this short, one round trip per commit is cheaper than starting a second process to read ahead. */
const SHORT_WALK = 64;
/**
 * Limits the read-ahead. A walk sometimes departs from git's order, and that must not cause the whole history to be
 * read.
 */
const MAX_AHEAD = 1024;

interface Walk {
  readonly upcoming: AsyncGenerator<string[]>;
  readonly isKnown: (id: string) => boolean;
  misses: number;
}

export class GitObjects implements ObjectStore {
  private readonly catFile: CatFile;
  private readonly ahead = new Map<string, RawObject>();
  private walk: Walk | undefined;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly folders: ObjectFolders,
    private readonly idLength: number,
    private readonly isPartial: boolean,
  ) {
    this.catFile = new CatFile(surroundings);
  }

  readNow(id: string): RawObject | undefined {
    const object = this.ahead.get(id);
    this.ahead.delete(id);
    return object;
  }

  async read(id: string): Promise<RawObject | null> {
    if (!isId(id, this.idLength)) return null;
    if (id === emptyTree(this.idLength)) return { type: "tree", bytes: new Uint8Array() };
    if (this.walk && ++this.walk.misses > SHORT_WALK && this.ahead.size < MAX_AHEAD) await this.readBatch(this.walk);
    // If git were asked for an object that a partial clone lacks, it would fetch that one object on its own, which is
    // slow.
    const mayAsk = !this.isPartial || this.folders.has(id) || this.folders.scan().has(id);
    try {
      const object = this.readNow(id) ?? (mayAsk ? await this.readAndVerify(id) : null);
      if (object) return object;
      if (this.folders.scan().has(id)) throw new Error("git cannot read it");
    } catch (error) {
      throw damagedObject(id, error);
    }
    return null;
  }

  readAhead(tips: readonly string[], isKnown: (id: string) => boolean): () => Promise<void> {
    const walk = { upcoming: listAncestors(tips, this.surroundings), isKnown, misses: 0 };
    this.walk = walk;
    return async () => {
      if (this.walk === walk) this.walk = undefined;
      this.ahead.clear();
      await walk.upcoming.return(undefined);
    };
  }

  close(): Promise<void> {
    this.folders.files.close();
    return this.catFile.close();
  }

  private async readAndVerify(id: string): Promise<RawObject | null> {
    const object = await this.catFile.read(id);
    if (object) checkHash(id, object);
    return object;
  }

  /**
   * Errors are ignored here. If the walk really needs a damaged commit, it reads that commit again and gets the error
   * then.
   */
  private async readBatch({ upcoming, isKnown }: Walk): Promise<void> {
    const ids: string[] = (await upcoming.next()).value ?? [];
    const keep = async (id: string): Promise<void> => {
      const object = await this.readAndVerify(id);
      if (object) this.ahead.set(id, object);
    };
    await Promise.allSettled(ids.filter((id) => !isKnown(id)).map(keep));
  }
}
