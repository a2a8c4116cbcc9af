import path from "node:path";
import { messageOf } from "@trailnote/core";
import { entriesIfPresent, realPath, statIfPresent, textIfPresent } from "../repository/optional-files.js";
import type { IdCatalog } from "../store.js";
import { isId } from "./hex.js";
import { idCatalog } from "./id-catalog.js";
import { OpenFiles } from "./open-files.js";
import { PackIndex } from "./pack-index.js";
import { parseAlternates } from "./parse-alternates.js";

export interface IndexedPack {
  /** The .pack file. */
  readonly file: string;
  readonly index: PackIndex;
}

/** The contents of a repository's `objects` folder and its alternates. isomorphic-git does not follow alternates. */
export class ObjectFolders {
  readonly files = new OpenFiles();
  /** Both backends compute short ids from this catalog, because git cannot be queried synchronously. */
  readonly ids: IdCatalog = idCatalog(
    () => this.packs.map(({ index }) => index),
    (digits) => this.looseIds(digits),
  );
  /** The packs, largest first. */
  packs: IndexedPack[] = [];
  /**
   * The reasons why any index or alternate could not be used. They are reported only if an object turns out to be
   * missing.
   */
  problems: string[] = [];
  /** The object folders, including alternates. */
  readonly paths = new Set<string>();
  private readonly loose = new Map<string, string[]>();

  constructor(
    roots: readonly string[],
    private readonly idLength: number,
  ) {
    for (const root of roots) this.paths.add(realPath(root));
    for (const folder of this.paths) {
      const alternates = parseAlternates(textIfPresent(path.join(folder, "info/alternates")) ?? "");
      for (const name of alternates) this.paths.add(realPath(path.resolve(folder, name)));
    }
    this.scan();
  }

  /** Reads the folders again. This is necessary after git has fetched or repacked. */
  scan(): this {
    const known = new Map(this.packs.map((pack) => [pack.file, pack]));
    this.packs = [];
    this.problems = [];
    this.loose.clear();
    for (const folder of this.paths) {
      if (!statIfPresent(folder)) this.problems.push(`the alternate object folder ${folder} does not exist`);
      const names = new Set(entriesIfPresent(path.join(folder, "pack")).map(({ name }) => name));
      for (const name of names) {
        if (!name.endsWith(".pack") || name.startsWith(".tmp")) continue;
        const file = path.join(folder, "pack", name);
        const indexFile = file.replace(/pack$/, "idx");
        try {
          this.packs.push(
            known.get(file) ?? { file, index: new PackIndex(this.files.source(indexFile), this.idLength / 2) },
          );
        } catch (error) {
          this.problems.push(`the index ${indexFile} cannot be used: ${messageOf(error)}`);
        }
      }
    }
    this.packs.sort((a, b) => b.index.count - a.index.count);
    return this;
  }

  /** Whether the object existed at the time of the last scan. */
  has(id: string): boolean {
    return this.ids.startingWith(id).length > 0;
  }

  looseFile(id: string): string | undefined {
    return [...this.paths].map((folder) => path.join(folder, id.slice(0, 2), id.slice(2))).find(statIfPresent);
  }

  private looseIds(digits: string): string[] {
    let ids = this.loose.get(digits);
    if (!ids) {
      const entries = [...this.paths].flatMap((folder) => entriesIfPresent(path.join(folder, digits)));
      ids = entries.map(({ name }) => digits + name).filter((id) => isId(id, this.idLength));
      this.loose.set(digits, ids);
    }
    return ids;
  }
}
