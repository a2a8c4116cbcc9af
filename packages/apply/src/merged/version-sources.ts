import { compareVersions, decodeTextFile, type Version } from "@trailnote/core";
import { draftedUpTo, isEntry, readBlocks, readChangelog } from "@trailnote/core/internal";
import { changelogPath, type Project, writtenVersions } from "@trailnote/project";
import type { PackageSpec, ReleasedSoFar } from "@trailnote/release";
import { changelogVersions } from "../changelog-file/changelog-versions.js";
import { atCommit } from "./at-commit.js";

/** Versions that a manifest has between releases, or when the real version comes from the tags. */
export const PLACEHOLDER = /dev|snapshot|^0\.0\.0(?!\.|\d)/i;

/** Gives the versions that some of a package's files hold at a commit. */
export type VersionSource = (commit: string) => Promise<readonly string[]>;

/** Returns null if the package keeps no changelog. */
export function changelogSource(project: Project, spec: PackageSpec | null): VersionSource | null {
  const path = changelogPath(project.root, project.settings, spec ?? undefined);
  if (path === null) return null;
  // Cache the last result, because most commits do not change the file and a long changelog is slow to parse.
  let last: { bytes: Uint8Array; versions: readonly string[] } | undefined;
  return async (commit) => {
    const bytes = await atCommit(project, commit).files.read(path);
    if (bytes === null) return [];
    if (!last || Buffer.compare(last.bytes, bytes) !== 0)
      last = { bytes, versions: await changelogVersions(project, path, bytes) };
    return last.versions;
  };
}

/** The versions in manifests and version files, without an epoch or build metadata that the package's tags lack. */
export function versionFileSource(project: Project, { spec, tags }: ReleasedSoFar): VersionSource {
  const { settings } = project;
  const { versionFiles } = spec ? (settings.packages?.[spec.name] ?? {}) : settings;
  const last = tags.at(-1)?.version;
  const asTagged = (version: string): string => {
    if (last === undefined || PLACEHOLDER.test(version)) return version;
    const withoutEpoch = last.includes("!") ? version : version.replace(/^\d+!/, "");
    return last.includes("+") ? withoutEpoch : withoutEpoch.replace(/\+.*/, "");
  };
  return async (commit) =>
    (await writtenVersions(atCommit(project, commit), { folder: spec?.path ?? "", versionFiles })).map(asTagged);
}

/**
 * Whether the changelog shows that a version without a release commit is work in progress. `isRaised` says that a
 * manifest has been raised to that version.
 */
export async function isStillPending(
  project: Project,
  { spec, tags }: ReleasedSoFar,
  head: string,
  version: Version,
  isRaised: boolean,
): Promise<boolean> {
  const path = changelogPath(project.root, project.settings, spec ?? undefined);
  const bytes = path === null ? null : await atCommit(project, head).files.read(path);
  if (path === null || bytes === null) return false;
  const tagged = [...tags.map((tag) => tag.version), version.text];
  const { text, markup, outline, released, pending } = readChangelog(decodeTextFile(bytes, path), path, tagged);
  const isThisVersion = (heading: { readonly version?: Version | undefined }): boolean =>
    heading.version !== undefined && compareVersions(heading.version, version) === 0;
  const hasSection = released.some(isThisVersion);
  if (!hasSection && outline.pending.some(isThisVersion)) return true;
  if (!project.settings.sources?.includes("unreleased") && draftedUpTo(text) === undefined) return false;
  // Such a project writes a version's section long before its release.
  return hasSection ? !isRaised : pending.some(({ body }) => readBlocks(body, markup).some(isEntry));
}
