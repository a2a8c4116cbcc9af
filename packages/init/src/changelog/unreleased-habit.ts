import { compareVersions, decodeTextFile, TrailnoteError, type Version } from "@trailnote/core";
import { type Changelog, type ChangelogSection, isEntry, readBlocks, readChangelog } from "@trailnote/core/internal";
import type { Project } from "@trailnote/project";

export interface ReleaseTag {
  readonly version: Version;
  readonly commit: string;
}

/**
 * - `written`: people add notes to an unreleased section as they work.
 * - `empty`: the file has such a section, but the notes of past releases were written when each was made.
 * - `none`: the file has no such section.
 */
export type UnreleasedHabit = "written" | "empty" | "none";

const FULL_DATE = /\b\d{4}-\d\d-\d\d\b/;
const RELEASES_SAMPLED = 2;
const COMMITS_SAMPLED = 30;

/** Many projects have no unreleased section just after a release, so the commits before the last releases count too. */
export async function unreleasedHabit(
  project: Project,
  path: string,
  tags: readonly ReleaseTag[],
): Promise<UnreleasedHabit> {
  const current = changelogIn(await project.files.read(path), path, tags);
  if (current && hasPendingNotes(current)) return "written";

  const stable = tags.filter(({ version }) => version.prerelease.length === 0);
  const recent = stable.sort((a, b) => compareVersions(b.version, a.version)).slice(0, RELEASES_SAMPLED);
  let hasPast = false;
  for (const tag of recent) {
    const earlier = tags.filter(({ version }) => compareVersions(version, tag.version) < 0);
    const drafts = (await textsBefore(project, path, tag, earlier)).flatMap(
      (bytes) => changelogIn(bytes, path, earlier) ?? [],
    );
    // A tool that writes the whole section at once may do so a few commits before the tag.
    const withNotes = drafts.filter(hasPendingNotes);
    if (withNotes.length > 1 || withNotes.some(({ pending }) => pending.some(({ version }) => !version)))
      return "written";
    hasPast ||= drafts.length > 0 && earlier.length > 0;
  }
  if (!current || unreleasedSections(current).length === 0) return "none";
  return hasPast ? "empty" : "written";
}

function changelogIn(bytes: Uint8Array | null, path: string, tags: readonly ReleaseTag[]): Changelog | undefined {
  try {
    const versions = tags.map(({ version }) => version.text);
    return bytes === null ? undefined : readChangelog(decodeTextFile(bytes, path), path, versions);
  } catch (error) {
    if (error instanceof TrailnoteError) return undefined;
    throw error;
  }
}

/** A version with a date is a release that only lacks its tag. So is a file's only section, with or without a date. */
function unreleasedSections({ pending, released }: Changelog): ChangelogSection[] {
  return pending.filter(
    ({ version, heading }) =>
      !version || /unreleased/i.test(heading) || (released.length > 0 && !FULL_DATE.test(heading)),
  );
}

function hasPendingNotes(changelog: Changelog): boolean {
  return unreleasedSections(changelog).some(({ body }) => readBlocks(body, changelog.markup).some(isEntry));
}

/** Each different state of the file in the commits that led up to a release. */
async function textsBefore(
  { history }: Project,
  path: string,
  tag: ReleaseTag,
  earlier: readonly ReleaseTag[],
): Promise<Uint8Array[]> {
  const texts: Uint8Array[] = [];
  let id = (await history.commitOrNull(tag.commit))?.parents[0];
  for (let count = 0; id !== undefined && count < COMMITS_SAMPLED; count++) {
    const bytes = await history.file(id, path);
    if (bytes !== null && bytes.length !== texts.at(-1)?.length) texts.push(bytes);
    if (earlier.some(({ commit }) => commit === id)) break;
    id = (await history.commit(id)).parents[0];
  }
  return texts;
}
