import fs from "node:fs";
import path from "node:path";
import { TrailnoteError } from "@trailnote/core";
import type { History } from "@trailnote/history";
import type { FileChange } from "@trailnote/project";
import { followLinks } from "@trailnote/project";
import type { Checkout, Writer } from "../writers/writer.js";

/** A change whose path has had its symbolic links resolved. The file may be outside the work tree. */
export interface PlacedChange extends FileChange {
  readonly isCommitted: boolean;
  /** The number of parent folders that do not exist yet. */
  readonly newFolders: number;
}

/**
 * Resolves symbolic links, and decides which files to commit. Ignored files, untracked version files and files outside
 * the work tree are not committed.
 */
export async function placeChanges(
  { workTree, warn }: Checkout,
  history: History,
  writer: Writer,
  changes: readonly FileChange[],
  versionFiles: readonly FileChange[],
): Promise<PlacedChange[]> {
  const root = fs.realpathSync.native(workTree);
  const head = await history.resolve("HEAD");
  const targets = new Map(
    changes.map((change) => [change, path.relative(root, changedFile(root, change)).replaceAll(path.sep, "/")]),
  );
  const isOutside = (target: string): boolean => target.startsWith("../") || path.isAbsolute(target);
  const untracked = new Set<string>();
  for (const target of targets.values()) {
    if (!isOutside(target) && (await history.file(head, target)) === null) untracked.add(target);
  }
  const ignored = new Set(await writer.ignored([...untracked]));
  function whyNotCommitted(change: FileChange, target: string): string | null {
    if (isOutside(target)) return "outside the work tree";
    if (ignored.has(target)) return "ignored";
    const staysUntracked = change.isDeleted || versionFiles.some((one) => one.path === change.path);
    return untracked.has(target) && staysUntracked ? "untracked" : null;
  }

  const byTarget = new Map<string, PlacedChange>();
  for (const [change, target] of targets) {
    const sameTarget = byTarget.get(target);
    if (sameTarget && sameTarget.isDeleted === change.isDeleted && Buffer.compare(sameTarget.after, change.after) === 0)
      continue;
    if (sameTarget) {
      const paths = new Set(changes.filter((one) => targets.get(one) === target).map((one) => one.path));
      const remedy =
        paths.size > 1
          ? `${[...paths].join(" and ")} are the same file. If they are changelogs, set "changelog" to false for all but one of their packages.`
          : "Give each package and each setting its own file.";
      throw new TrailnoteError("shared-file", `${target} would be written twice`, remedy);
    }
    const why = whyNotCommitted(change, target);
    if (why) warn(`${change.path} is ${why}, so it is ${change.isDeleted ? "deleted" : "written"} but not committed`);
    const { before, after, isDeleted } = change;
    const newFolders = missingFolders(path.resolve(root, target));
    byTarget.set(target, { path: target, before, after, isDeleted, isCommitted: why === null, newFolders });
  }
  return [...byTarget.values()];
}

/** A write goes through a symbolic link, while a deletion removes the link itself. */
export function changedFile(root: string, change: Pick<FileChange, "path" | "isDeleted">): string {
  const file = path.resolve(root, change.path);
  return change.isDeleted ? path.join(followLinks(path.dirname(file)), path.basename(file)) : followLinks(file);
}

function missingFolders(file: string): number {
  const folder = path.dirname(file);
  return fs.existsSync(folder) ? 0 : 1 + missingFolders(folder);
}
