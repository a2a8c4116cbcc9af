import type { PackageChange, RangeChange } from "@trailnote/core";
import {
  type Edits,
  folderAt,
  foldersUpFrom,
  inFolder,
  type Manifest,
  readIfValid,
  readManifest,
} from "@trailnote/manifests";

/** The keys of `source` that contain a folder. The first three are uv's, and `url` is Poetry's. */
const BY_PATH = ["editable", "virtual", "directory", "url"];

/**
 * Updates the lock files in or above each changed folder, and any other lock file that depends on one of those folders
 * by path.
 */
export async function setLocks(
  edits: Edits,
  versions: ReadonlyMap<string, string>,
  changes: readonly PackageChange[],
): Promise<void> {
  const { files } = edits;
  const ranges = new Map(changes.flatMap(({ folder, ranges }) => (ranges.length > 0 ? [[folder, ranges]] : [])));
  const above = new Set([...versions.keys(), ...ranges.keys()].flatMap(foldersUpFrom));
  for (const name of above.size > 0 ? ["uv.lock", "poetry.lock"] : []) {
    for (const home of new Set([...above, ...(await files.folders(["**"], name))])) {
      const lock = await (above.has(home) ? readManifest : readIfValid)(files, inFolder(home, name));
      if (!lock) continue;
      for (const { keys, value } of BY_PATH.flatMap((key) => lock.strings("package", "*", "source", key))) {
        const [entry, folder = "/"] = [keys.slice(0, 2), folderAt(home, value)];
        const version = versions.get(folder);
        if (version !== undefined) edits.set(lock, lock.string(...entry, "version"), version);
        for (const range of ranges.get(folder) ?? []) checkSpecifier(edits, lock, [...entry, "metadata"], range);
      }
      for (const range of ranges.get(home) ?? []) {
        checkSpecifier(edits, lock, ["manifest"], range);
        if (name === "poetry.lock")
          files.warn(
            `${lock.file} contains a hash of the requirements, which this release changes: run "poetry lock", and commit it`,
          );
      }
    }
  }
}

/**
 * Warns if the lock file repeats a changed requirement. uv records specifiers only for a package that it takes from an
 * index, along with that version's hashes, so they cannot be updated here.
 */
function checkSpecifier(edits: Edits, lock: Manifest, table: readonly string[], { name }: RangeChange): void {
  const names = [...lock.strings(...table, "*", "*", "name"), ...lock.strings(...table, "*", "*", "*", "name")];
  if (names.some(({ keys, value }) => value === name && lock.has(...keys.slice(0, -1), "specifier"))) {
    edits.files.warn(
      `${lock.file} repeats a requirement on ${name} that this release changes: run "uv lock", and commit it`,
    );
  }
}
