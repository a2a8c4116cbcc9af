import { compareVersions, parseVersion, splitTag, type Version } from "@trailnote/core";
import type { Project } from "@trailnote/project";
import type { ReleasedSoFar } from "@trailnote/release";
import { changelogSource, versionFileSource } from "../merged/version-sources.js";
import type { PlannedRelease } from "../transaction/journal.js";

/** Where a release pull request's branch starts and ends, and the tags that its commits name. */
export interface BranchExtent {
  readonly base: string | undefined;
  readonly tip: string;
  readonly markedTags: readonly string[];
}

/**
 * The releases that merging the branch would make. A person may have edited a version or removed a package there, so
 * the files at its tip take precedence over the tags that its commit names.
 */
export async function proposedReleases(
  project: Project,
  packages: readonly ReleasedSoFar[],
  { base, tip, markedTags }: BranchExtent,
): Promise<PlannedRelease[]> {
  const releases: PlannedRelease[] = [];
  for (const pkg of packages) {
    const marked = markedTags.flatMap((tag) => {
      const version = splitTag(tag)?.version;
      return version && pkg.tagFor(version.text) === tag ? version : [];
    })[0];
    if (!marked) continue;
    // A prerelease has no section in the changelog.
    const changelog = marked.prerelease.length === 0 ? changelogSource(project, pkg.spec) : null;
    const sources = [versionFileSource(project, pkg), ...(changelog ? [changelog] : [])];
    const versionsAt = async (commit: string): Promise<Version[]> =>
      (await Promise.all(sources.map((source) => source(commit)))).flat().flatMap((text) => parseVersion(text) ?? []);
    const [before, after] = [base === undefined ? [] : await versionsAt(base), await versionsAt(tip)];
    const isAmong = (versions: readonly Version[], one: Version) =>
      versions.some((other) => compareVersions(other, one) === 0);
    const added = after
      .filter((one) => !isAmong(before, one))
      .sort(compareVersions)
      .at(-1);
    const shown = added ?? (after.length === 0 || isAmong(after, marked) ? marked : undefined);
    if (!shown) continue;

    const tagged = pkg.tags.find(({ version }) => isAmong([shown], parseVersion(version) as Version));
    const version = tagged?.version ?? (isAmong([marked], shown) ? marked.text : pkg.asPlanned(shown));
    const tag = tagged?.name ?? pkg.tagFor(version);
    if (tag !== null) releases.push({ package: pkg.spec?.name ?? null, version, tag });
  }
  return releases;
}
