import { type Edits, foldersUpFrom, inFolder, readIfValid, readManifest, relativePath } from "@trailnote/manifests";
import type { EditedRange } from "./dependencies.js";

/**
 * Updates the npm lock files in or above each changed folder, and any other lock file that links to one of those
 * folders by path.
 */
export async function setNpmLocks(
  edits: Edits,
  versions: ReadonlyMap<string, string>,
  ranges: readonly EditedRange[],
): Promise<void> {
  const { files } = edits;
  const above = new Set([...versions.keys(), ...ranges.map(({ folder }) => folder)].flatMap(foldersUpFrom));
  for (const name of above.size > 0 ? ["package-lock.json", "npm-shrinkwrap.json"] : []) {
    for (const home of new Set([...above, ...(await files.folders(["**"], name))])) {
      const file = inFolder(home, name);
      if (!above.has(home) && !(await files.read(file))?.includes('"link": true')) continue;
      const lock = await (above.has(home) ? readManifest : readIfValid)(files, file);
      if (!lock) continue;
      for (const [folder, version] of versions) {
        edits.set(lock, lock.string("packages", relativePath(home, folder), "version"), version);
        if (folder === home) edits.set(lock, lock.string("version"), version);
      }
      for (const { folder, dependent, field, key, written, to } of ranges) {
        const path = relativePath(home, folder);
        edits.set(lock, lock.string("packages", path, field, key), to);
        // Version 2 lock files repeat this information for npm 6.
        const repeated = lock.string("dependencies", dependent, "requires", key);
        const isOwn = lock.string("dependencies", dependent, "version")?.value === `file:${path}`;
        if (isOwn && repeated?.value === written.value) edits.set(lock, repeated, to);
      }
    }
  }
}
