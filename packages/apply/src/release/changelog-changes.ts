import { compareVersions, parseVersion, someOf, TrailnoteError } from "@trailnote/core";
import { changelogPath, type FileChange, type Project, type ProjectPlanOptions, templateOf } from "@trailnote/project";
import { type NextPlan, type NextRelease, planChangelog, type Release } from "@trailnote/release";
import { templateFor } from "@trailnote/render/settings";
import { type ChangelogChange, changelogChange } from "../changelog-file/changelog-change.js";
import { isChosen } from "./file-changes.js";

/** Each stable release's changelog with its new section. A new changelog gets the earlier releases too. */
export async function changelogChanges(
  project: Project,
  options: ProjectPlanOptions,
  { plan, next }: NextPlan,
): Promise<Map<Release, FileChange>> {
  const changes = new Map<Release, FileChange>();
  const generated: { one: NextRelease; path: string; before: Uint8Array | null }[] = [];
  for (const one of next) {
    const { release, tag } = one;
    const spec = options.packages?.find(({ name }) => name === release.package);
    const path = tag === null || release.prerelease ? null : changelogPath(project.root, project.settings, spec);
    if (path === null) continue;
    const written = await writtenChange(project, one, path);
    if (written) changes.set(release, written);
    else generated.push({ one, path, before: await project.files.read(path) });
  }

  const starting = generated.filter(({ before }) => !before?.length).map(({ one }) => one.release);
  const earlier = await earlierReleases(project, options, starting);
  for (const { one, path, before } of generated) {
    const { release, earlierTags = [] } = one;
    const isNew = starting.includes(release);
    const releases = isNew ? [release, ...(earlier ?? [])] : [release];
    const tagged = earlierTags.map(({ version }) => version);
    const how = { package: release.package, releaseBranches: options.releaseBranches, tagged };
    const change = await changelogChange(project, { ...plan, releases }, { path, before }, how);
    if (isNew && earlier === null && release.previousTag !== null) {
      project.warn(`this clone is shallow, so ${path} starts at ${release.version}`);
    }
    checkOtherSections(project, options, one, change);
    await mentionMissingReleases(project, options, one, change);
    if (change.written.length > 0) changes.set(release, change);
  }
  return changes;
}

/** With a written source, the section follows the source's layout or the file's own style, unless a template writes it. */
async function writtenChange(project: Project, { release, written }: NextRelease, path: string) {
  if (!written) return undefined;
  const { chooseLayout, placeSection } = await import("@trailnote/project/internal/written");
  const hasTemplate = (await templateOf(project)) !== undefined || templateFor(path) === "debian";
  return hasTemplate && !chooseLayout(written, release.package)
    ? undefined
    : placeSection(project, written, release, path);
}

/** A section between the last release and this one belongs to a release that would never get its tag. */
function checkOtherSections(
  { warn }: Project,
  options: ProjectPlanOptions,
  { release, previous }: NextRelease,
  change: ChangelogChange,
): void {
  const { path, written, unknown } = change;
  if (!written.includes(release.version ?? "")) {
    warn(`${path} already has ${release.version} or only later releases, so this release's notes are only in its tag`);
  }
  const [low, high] = [parseVersion(previous?.version ?? ""), parseVersion(release.version ?? "")];
  const skipped = unknown.find((text) => {
    const version = parseVersion(text);
    return low && high && version && compareVersions(low, version) < 0 && compareVersions(version, high) < 0;
  });
  if (skipped === undefined) return;
  const message = `${path} has a section for ${skipped}, which has no tag on this branch`;
  const remedy = `Run git fetch --tags or, if that release was merged, release --merged. To skip it, pass --as ${release.version}.`;
  if (!isChosen(options, release.version)) throw new TrailnoteError("missing-tag", message, remedy);
  warn(message);
}

/** Each test for an ancestor walks the history, so only the newest missing releases are tested. */
const MOST_TESTED = 5;

async function mentionMissingReleases(
  { history, tell }: Project,
  { releaseBranches, packages }: ProjectPlanOptions,
  { release, earlierTags = [] }: NextRelease,
  { path, missing = [] }: ChangelogChange,
): Promise<void> {
  // A package that shares the root's tags has a section only for the releases that changed it.
  const spec = packages?.find(({ name }) => name === release.package);
  if (spec?.tagGroup !== undefined && spec.path !== "") return;
  const head = await history.resolve("HEAD");
  const lacking: string[] = [];
  for (const { version, commit } of earlierTags.filter((tag) => missing.includes(tag.version)).slice(-MOST_TESTED)) {
    const isOnThisBranch =
      releaseBranches || (await history.range({ include: [commit], exclude: [head] })).length === 0;
    if (isOnThisBranch) lacking.unshift(version);
  }
  if (lacking.length === 0) return;
  tell(
    `${path} has no section for ${someOf(lacking)}. To add the releases that it lacks, run trailnote changelog --write.`,
  );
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
