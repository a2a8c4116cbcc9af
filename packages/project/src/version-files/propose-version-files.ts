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
  const found = (await notUpdated(project, [folder], folder === "" && last !== undefined)).get(folder) ?? [];
  const current = last ?? (await manifestVersions(project, folder))[0] ?? found.find(({ isMain }) => isMain)?.version;
  return found.filter(({ version }) => isCurrent(version, current)).map(({ entry }) => entry);
}

/** Proposes entries for the packages of a monorepo, by folder. Each package's current version is in its manifest. */
export async function proposePackageVersionFiles(
  project: ProjectFiles,
  packages: readonly { readonly path: string; readonly version?: string | undefined }[],
): Promise<Map<string, VersionFile[]>> {
  const found = await notUpdated(
    project,
    packages.map(({ path }) => path),
    false,
  );
  return new Map(
    packages.map(({ path, version: current }) => [
      path,
      (found.get(path) ?? []).filter(({ version }) => isCurrent(version, current)).map(({ entry }) => entry),
    ]),
  );
}

/** Finds the versions in these folders, after a trial release has removed those that the ecosystems already update. */
async function notUpdated(project: ProjectFiles, folders: readonly string[], withMembers: boolean) {
  const targets = folders.map((folder) => ({ folder, version: NEVER_CURRENT, versionFiles: [] }));
  // `release` reports anything that would stop a release, so errors are ignored here.
  const changes = await versionChanges(project, targets, () => {}).catch(() => []);
  return findVersions(withChanges(project, changes), folders, withMembers);
}
