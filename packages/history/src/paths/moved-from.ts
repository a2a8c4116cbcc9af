// Git does not record moves, so they are inferred from the files. This needs no knowledge of any manifest format.
import { type Commit, decodeLossless } from "@trailnote/core";
import type { ObjectReader } from "../objects/object-reader.js";
import type { ChangedFiles } from "./changed-files.js";

/** A file in the new folder, paired with a file that had the same name in another folder. The values are blob ids. */
interface MoveCandidate {
  readonly arrived: string;
  readonly before: string;
  /** The blob that is now at the old path, if any. */
  readonly replacement: string | undefined;
}

/** As in git's rename detection, at least half of a file must be the same. */
const MIN_SIMILARITY = 0.5;
const COMPARED_BYTES = 64 * 1024;
const WORD = /[\p{L}\p{N}@/_.-]+/gu;

/**
 * Finds the folder that was moved to `folder`. A folder qualifies if most of its files moved there, or if its manifest
 * did. A manifest is a top-level file that contains the package's `name`. `countFiles` counts the files of a folder in
 * `parent`.
 */
export async function movedFrom(
  {
    objects,
    changes,
    countFiles,
  }: { objects: ObjectReader; changes: ChangedFiles; countFiles(folder: string): Promise<number> },
  commit: Commit,
  parent: string,
  { folder, name }: { folder: string; name: string },
): Promise<string | null> {
  const { arrivals, sources } = await possibleSources(changes, commit, parent, folder);
  for (const [source, pairs] of sources) {
    const blobs = async () => [
      ...arrivals.values(),
      ...pairs.flatMap(({ before, replacement = before }) => [before, replacement]),
    ];
    const wordsOf = async (id: string): Promise<Set<string>> =>
      new Set(decodeLossless((await objects.bytes(id, "blob", blobs)).subarray(0, COMPARED_BYTES)).match(WORD));
    const hasMoved = async ({ arrived, before, replacement }: MoveCandidate): Promise<boolean> => {
      const old = await wordsOf(before);
      const share = similarity(old, await wordsOf(arrived));
      return (
        share >= MIN_SIMILARITY && (replacement === undefined || share > similarity(old, await wordsOf(replacement)))
      );
    };

    const half = (await countFiles(source)) / 2;
    const moved = pairs.filter(({ arrived, before }) => arrived === before);
    for (const pair of pairs) {
      if (moved.length <= half && pair.arrived !== pair.before && (await hasMoved(pair))) moved.push(pair);
    }
    const manifests: string[] = [];
    for (const [path, id] of arrivals) if (!path.includes("/") && (await wordsOf(id)).has(name)) manifests.push(id);
    // Code that was split off from a package gets a new manifest, and its history stays with the original package.
    if (moved.length > half && (manifests.length === 0 || pairs.some(({ arrived }) => manifests.includes(arrived))))
      return source;
    for (const { before } of moved.filter(({ arrived }) => manifests.includes(arrived))) {
      // The package may have been renamed in the same commit that moved it.
      if (moved.length > arrivals.size / 2 || (await wordsOf(before)).has(name)) return source;
    }
  }
  return null;
}

/**
 * Returns the files that were added to or changed in the folder, and the folders that lost files with the same names,
 * most likely first.
 */
async function possibleSources(
  changes: ChangedFiles,
  commit: Commit,
  parent: string,
  folder: string,
): Promise<{ arrivals: Map<string, string>; sources: [string, MoveCandidate[]][] }> {
  const arrivals = new Map<string, string>();
  const departures: { path: string; before: string; replacement: string | undefined }[] = [];
  await changes(commit, parent, (path, now, before) => {
    if (now?.isSubmodule || before?.isSubmodule || now?.id === before?.id) return;
    if (before) departures.push({ path, before: before.id, replacement: now?.id });
    if (now && path.startsWith(`${folder}/`)) arrivals.set(path.slice(folder.length + 1), now.id);
  });

  const bySource = new Map<string, MoveCandidate[]>();
  for (const { path, before, replacement } of departures) {
    const names = path.split("/");
    for (let depth = 0; depth < names.length; depth++) {
      const arrived = arrivals.get(names.slice(depth).join("/"));
      const source = names.slice(0, depth).join("/");
      if (arrived === undefined || source === folder) continue;
      if (!bySource.has(source)) bySource.set(source, []);
      bySource.get(source)?.push({ arrived, before, replacement });
    }
  }
  const identical = (pairs: readonly MoveCandidate[]): number =>
    pairs.filter(({ arrived, before }) => arrived === before).length;
  const sources = [...bySource]
    // A new package often comes with edits to other manifests. Skip those without reading them, because reading means a
    // fetch in a partial clone.
    .filter(([, pairs]) => identical(pairs) > 0 || pairs.some(({ replacement }) => replacement === undefined))
    .sort(([, a], [, b]) => identical(b) - identical(a) || b.length - a.length);
  return { arrivals, sources };
}

/** Returns the fraction of words that two files have in common. */
function similarity(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  return [...a].filter((word) => b.has(word)).length / Math.max(a.size, b.size, 1);
}
