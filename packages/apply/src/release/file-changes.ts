import { isDevelopmentVersion, parseVersion, TrailnoteError } from "@trailnote/core";
import type { FileChange, Project, ProjectPlanOptions } from "@trailnote/project";
import { type VersionTarget, versionChanges } from "@trailnote/project";
import type { NextPlan } from "@trailnote/release";

/** The new versions and ranges, in manifests, lock files and configured files. */
export async function versionFileChanges(
  project: Project,
  options: ProjectPlanOptions,
  { next }: NextPlan,
): Promise<FileChange[]> {
  const { settings, warn } = project;
  const byName = new Map(next.map((one) => [one.release.package, one]));
  const targets = (options.select ? (options.packages ?? []) : [undefined]).map((spec): VersionTarget => {
    const { release, previous, tag } = byName.get(spec?.name ?? null) ?? {};
    const version = release?.version ?? null;
    const { versionFiles } = spec ? (settings.packages?.[spec.name] ?? {}) : settings;
    const onLowered = (file: string, from: string): void => {
      const message = `${file} would go down from ${from} to ${version}`;
      const flag = spec ? `--package ${spec.name} --as` : "--as";
      const ahead = isDevelopmentVersion(from) ? parseVersion(from)?.stable : from.replace(/\+.*/, "");
      const remedy = `If ${ahead} is released, fetch or create its tag. Otherwise choose the version: ${flag} ${ahead} releases it, and ${flag} ${version} lowers the file.`;
      if (!isChosen(options, version)) throw new TrailnoteError("version-goes-down", message, remedy);
      warn(message);
    };
    return {
      folder: spec?.path ?? "",
      version,
      tag: tag ?? undefined,
      previous: previous?.version,
      previousTag: previous?.tag,
      versionFiles,
      ecosystems: spec?.ecosystems,
      onLowered,
    };
  });
  return versionChanges(project, targets, warn);
}

/** Whether the user gave this version with `--as`, perhaps as the base of a prerelease. Then it is no accident. */
function isChosen({ as = "" }: ProjectPlanOptions, version: string | null): boolean {
  const chosen = parseVersion(as.replace(/^v/i, ""));
  return chosen !== null && chosen.stable === parseVersion(version ?? "")?.stable;
}
