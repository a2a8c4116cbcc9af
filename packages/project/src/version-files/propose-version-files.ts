import { manifestVersions, type ProjectFiles } from "../ecosystems/ecosystems.js";
import { findVersions } from "./find-versions.js";
import { isCurrent, withChanges } from "./left-behind.js";
import { versionChanges } from "./version-changes.js";
import type { VersionFile } from "./version-file.js";

const NEVER_CURRENT = "99999999.0.0";

/**
 * Proposes an entry for each file under `folder` that holds the current version. `last` is the last released version.
 */
export async function proposeVersionFiles(
  project: ProjectFiles,
  last: string | undefined,
  folder = "",
): Promise<VersionFile[]> {
  // A trial release removes the versions that the ecosystems already update.
  const changes = await versionChanges(project, [{ folder, version: NEVER_CURRENT, versionFiles: [] }], () => {})
    // `release` reports anything that would stop a release, so errors are ignored here.
    .catch(() => []);
  const found =
    (await findVersions(withChanges(project, changes), [folder], folder === "" && last !== undefined)).get(folder) ??
    [];
  const current = last ?? (await manifestVersions(project, folder))[0] ?? found.find(({ isMain }) => isMain)?.version;
  return found.filter(({ version }) => isCurrent(version, current)).map(({ entry }) => entry);
}
