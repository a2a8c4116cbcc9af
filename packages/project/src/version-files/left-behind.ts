import { parseVersion, someOf } from "@trailnote/core";
import type { ProjectFiles } from "../ecosystems/ecosystems.js";
import type { FileChange } from "../files/file-change.js";
import { findVersions } from "./find-versions.js";
import { compareTexts, type VersionStep } from "./held-version.js";

export interface CheckedFolder extends VersionStep {
  readonly folder: string;
  /** True if the release writes this folder's version into at least one file. */
  readonly isWritten: boolean;
  readonly isPackage: boolean;
  /** True for a repository that was released as one before, so its members' versions are checked too. */
  readonly withMembers: boolean;
}

/** Warns of the files that will still hold the old version after the release. Folders with the same fix share a warning. */
export async function leftBehind(
  project: ProjectFiles,
  checked: readonly CheckedFolder[],
  folders: readonly string[],
): Promise<string[]> {
  if (checked.length === 0) return [];
  const found = await findVersions(project, folders, checked[0]?.withMembers);
  const stale = checked.flatMap(({ folder, version: next, previous, isWritten, isPackage }) => {
    const left = (found.get(folder) ?? []).filter(
      ({ version, isMain }) =>
        compareTexts(version, next) !== 0 &&
        ((isMain && !isWritten) || previous.some((old) => isCurrent(version, old))),
    );
    if (left.length === 0) return [];
    const entries = someOf(left.map(({ entry }) => JSON.stringify(entry)));
    const setting = isPackage ? `its package's "versionFiles" in "packages"` : '"versionFiles"';
    return { left, fix: `add ${entries} to ${setting}` };
  });
  return [...new Set(stale.map(({ fix }) => fix))].map((fix) => {
    const alike = stale.filter((one) => one.fix === fix);
    const left = alike.flatMap((one) => one.left);
    const names = someOf([...new Set(left.map(({ file }) => file))]);
    const outcome = alike.length === 1 ? `stays at ${left[0]?.version}` : "is not updated";
    return `the version in ${names} ${outcome}. To change it with each release, ${fix}. An empty list turns this warning off`;
  });
}

/** The project as it will be once the changes are made. */
export function withChanges({ files, settings }: ProjectFiles, changes: readonly FileChange[]): ProjectFiles {
  const changed = new Map(changes.map(({ path, after }) => [path, after]));
  return { settings, files: { list: files.list, read: async (path) => changed.get(path) ?? files.read(path) } };
}

/** Whether the version is `last`, or a later prerelease such as a snapshot. */
export function isCurrent(version: string, last: string | undefined): boolean {
  const order = compareTexts(version, last);
  return order === 0 || (order > 0 && (parseVersion(version)?.prerelease.length ?? 0) > 0);
}
