import fs from "node:fs";
import path from "node:path";
import { statIfPresent, textIfPresent } from "../repository/optional-files.js";
import type { Shortcuts } from "../store.js";
import { CommitGraphFile, pathHashes } from "./commit-graph-file.js";
import { fromHex } from "./hex.js";

/** Loading and verifying this many bytes of a graph takes as long as one lookup in it saves. */
const BYTES_PER_LOOKUP = 32 * 1024;

/**
 * Looks up commits in the commit-graph of these object folders. If the graph is stale, damaged or missing, lookups
 * simply find less.
 */
export function graphShortcuts(folders: readonly string[], idSize: number): Shortcuts {
  let names: string[] | undefined;
  let untilLoading = 0;
  let files: CommitGraphFile[] | undefined;
  const sought = new Uint8Array(idSize);

  /** The graph is loaded only after enough lookups have been made to justify the cost. */
  function lookUp<Answer>(id: string, answer: (file: CommitGraphFile, row: number) => Answer): Answer | undefined {
    try {
      if (!names) {
        names = [];
        names = graphFiles(folders);
        untilLoading = names.reduce((sum, name) => sum + fs.statSync(name).size, 0) / BYTES_PER_LOOKUP;
      }
      if (names.length === 0 || --untilLoading >= 0) return undefined;
      files ??= names.map((name) => new CommitGraphFile(fs.readFileSync(name), idSize));
      fromHex(id, sought);
      for (const [depth, file] of files.entries()) {
        if (file.depth !== depth) throw new Error("the chain is broken");
        const row = file.rowOf(sought);
        if (row >= 0) return answer(file, row);
      }
    } catch {
      names = [];
    }
    return undefined;
  }

  function idAt(position: number): string {
    let row = position;
    for (const file of files ?? []) {
      if (row < file.count) return file.idAt(row);
      row -= file.count;
    }
    throw new Error("a parent lies outside the graph");
  }

  return {
    links: (id) => lookUp(id, (file, row) => ({ parents: file.parentsAt(row).map(idAt), time: file.timeAt(row) })),
    leavesAlone(paths) {
      if (paths.some((one) => !/^[ -~]+$/.test(one))) return () => false;
      const hashes = paths.map(pathHashes);
      return (id) => lookUp(id, (file, row) => file.mayChange(row, hashes)) === false;
    },
  };
}

/** Returns the graph's files: either a single file, or a chain with its base first. */
function graphFiles(folders: readonly string[]): string[] {
  for (const folder of folders) {
    const single = path.join(folder, "info/commit-graph");
    if (statIfPresent(single)) return [single];
    const chain = textIfPresent(path.join(folder, "info/commit-graphs/commit-graph-chain"))?.match(/^[\da-f]+$/gm);
    const inAnyFolder = (hash: string): string =>
      folders.map((one) => path.join(one, `info/commit-graphs/graph-${hash}.graph`)).find(statIfPresent) ?? "";
    if (chain) return chain.map(inAnyFolder);
  }
  return [];
}
