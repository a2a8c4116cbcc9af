import { parseVersion, TrailnoteError } from "@trailnote/core";
import { isDevelopmentVersion } from "@trailnote/core/internal";
import type { FileChange, Project, ProjectPlanOptions } from "@trailnote/project";
import { type VersionTarget, versionChanges } from "@trailnote/project";
import type { NextPlan, NextRelease } from "@trailnote/release";

/** The new versions and ranges, in manifests, lock files and configured files. */
export function versionFileChanges(
  project: Project,
  options: ProjectPlanOptions,
  { next }: NextPlan,
): Promise<FileChange[]> {
  const targets = targetsOf(project, options, next).map((target) => {
    const { name, version } = target;
    const onLowered = (file: string, from: string): void => {
      const message = `${file} would go down from ${from} to ${version}`;
      const flag = name === undefined ? "--as" : `--package ${name} --as`;
      const ahead = isDevelopmentVersion(from) ? parseVersion(from)?.stable : from.replace(/\+.*/, "");
      const remedy = `If ${ahead} is released, fetch or create its tag. Otherwise choose the version: ${flag} ${ahead} releases it, and ${flag} ${version} lowers the file.`;
      if (!isChosen(options, version)) throw new TrailnoteError("version-goes-down", message, remedy);
      project.warn(message);
    };
    return { ...target, onLowered };
  });
  return versionChanges(project, targets, project.warn);
}

/** For a release that writes no files: throws if an ecosystem rules out a version or a tag, as Go's does. */
export async function refuseUnusableVersions(
  project: Project,
  options: ProjectPlanOptions,
  next: readonly NextRelease[],
): Promise<void> {
  const targets = targetsOf(project, options, next).map((target) => ({ ...target, versionFiles: [] }));
  try {
    await versionChanges(project, targets, () => {});
  } catch (error) {
    // Any other problem is with an edit, and the edits are not needed.
    if (!(error instanceof TrailnoteError) || error.code === "bad-version" || error.code === "bad-tag") throw error;
  }
}

function targetsOf(
  { settings }: Project,
  { select, packages = [] }: ProjectPlanOptions,
  next: readonly NextRelease[],
): (VersionTarget & { name: string | undefined })[] {
  const byName = new Map(next.map((one) => [one.release.package, one]));
  return (select ? packages : [undefined]).map((spec) => {
    const { release, previous, tag } = byName.get(spec?.name ?? null) ?? {};
    const { versionFiles } = spec ? (settings.packages?.[spec.name] ?? {}) : settings;
    return {
      name: spec?.name,
      folder: spec?.path ?? "",
      version: release?.version ?? null,
      tag: tag ?? undefined,
      previous: previous?.version,
      previousTag: previous?.tag,
      versionFiles,
      ecosystems: spec?.ecosystems,
    };
  });
}

/** Whether the user gave this version with `--as`, perhaps as the base of a prerelease. If so, it is intended. */
export function isChosen({ as = "" }: ProjectPlanOptions, version: string | null): boolean {
  const chosen = parseVersion(as.replace(/^v/i, ""));
  return chosen !== null && chosen.stable === parseVersion(version ?? "")?.stable;
}
