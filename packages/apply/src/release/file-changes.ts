import { compareVersions, isDevelopmentVersion, parseVersion, TrailnoteError } from "@trailnote/core";
import type { FileChange, Project, ProjectPlanOptions } from "@trailnote/project";
import { changelogPath, type VersionTarget, versionChanges } from "@trailnote/project";
import { type NextPlan, planChangelog, type Release } from "@trailnote/release";
import { changelogChange } from "../changelog-file/changelog-change.js";

/** The changelogs as `changelog --write` would leave them once the stable releases are tagged. */
export async function changelogChanges(
  project: Project,
  root: string,
  options: ProjectPlanOptions,
  { plan, next }: NextPlan,
): Promise<FileChange[]> {
  const due = plan.releases.flatMap((release) => {
    const spec = options.packages?.find(({ name }) => name === release.package);
    const path = release.prerelease ? null : changelogPath(root, project.settings, spec);
    return path === null ? [] : [{ release, path }];
  });
  const planned = due.map(({ release }) => release);
  // A `collect` hook may ask a server about every commit, so it hears of old ones only where their notes are written.
  let skipCollect = options.plugins.some(({ collect }) => collect);
  let earlier = await earlierReleases(project, { ...options, skipCollect }, planned);

  const changes: FileChange[] = [];
  for (const { release, path } of due) {
    const before = await project.files.read(path);
    const how = { package: release.package, releaseBranches: options.releaseBranches, releasing: release.version };
    const changeIn = (where: Project) =>
      changelogChange(where, { ...plan, releases: [release, ...(earlier ?? [])] }, { path, before }, how);
    const trial = skipCollect ? await changeIn({ ...project, warn() {}, tell() {} }) : undefined;
    if (trial?.written.some((version) => version !== release.version)) {
      [skipCollect, earlier] = [false, await earlierReleases(project, options, planned)];
    }
    const change = await changeIn(project);
    if (before === null && earlier === null && release.previousTag !== null) {
      project.warn(`this clone is shallow, so ${path} starts at ${release.version}`);
    }
    if (!change.written.includes(release.version ?? "")) {
      project.warn(`${path} already has ${release.version} or only later releases; this one's notes are in its tag`);
    }
    const previous = next.find((one) => one.release.package === release.package)?.previous?.version;
    const [skipped] = change.unknown.filter((version) => isPassedOver(version, release, previous));
    if (skipped !== undefined) {
      const message = `${path} has a section for ${skipped}, which no tag on this branch names`;
      const remedy = `Run git fetch --tags or, if that release was merged, release --merged. To skip it, pass --as ${release.version}.`;
      if (!isChosen(options, release.version)) throw new TrailnoteError("missing-tag", message, remedy);
      project.warn(message);
    }
    if (change.written.length > 0) changes.push(change);
  }
  return changes;
}

function isPassedOver(version: string, release: Release, previous: string | undefined): boolean {
  const [low, middle, high] = [previous, version, release.version].map((text) => parseVersion(text ?? ""));
  return Boolean(low && middle && high && compareVersions(low, middle) < 0 && compareVersions(middle, high) < 0);
}

/** Null where a shallow clone holds the new release's commits but not the old ones'. */
async function earlierReleases(
  { history }: Project,
  options: ProjectPlanOptions,
  due: readonly Release[],
): Promise<Release[] | null> {
  if (due.length === 0) return [];
  const select = options.select && due.flatMap((release) => release.package ?? []);
  const asTagged = { select, as: undefined, pre: undefined, allowShallow: false, warn: undefined, tell: undefined };
  try {
    return (await planChangelog(history, { ...options, ...asTagged })).releases;
  } catch (error) {
    if (error instanceof TrailnoteError && error.code === "shallow-clone") return null;
    throw error;
  }
}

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
