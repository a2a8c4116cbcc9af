import { compareVersions, type Plan, parseVersion, type Release, TrailnoteError } from "@trailnote/core";
import { type Project, releaseNotes, templateOf } from "@trailnote/project";
import type { NextRelease } from "@trailnote/release";
import { changelogSections } from "../changelog-file/changelog-versions.js";
import { editedSection } from "./edited-section.js";
import type { MergedRelease } from "./find-merged.js";
import { isAbove, type LateWork, lateWork, tooLowFor } from "./late-work.js";

const SHOWN = 10;

interface Merge {
  readonly merged: MergedRelease;
  /** The release's changelog, if it has one. */
  readonly path: string | null;
  /** The releases as they would have been proposed on a commit. */
  proposedOn(base: string): Promise<readonly NextRelease[]>;
  /** The releases that the commits up to `tip` ask for, whatever was proposed. */
  askedOn(tip: string): Promise<readonly NextRelease[]>;
  /** The user has confirmed the merged version with `--as`. */
  readonly isConfirmed: boolean;
}

/**
 * Compares the merged notes with the commits, warns of what either lacks, and refuses a version that is too low.
 * Returns the notes if a person has edited them and they can be used for the tag.
 */
export async function mergedNotes(
  project: Project,
  plan: Plan,
  release: Release,
  merge: Merge,
): Promise<string | undefined> {
  const { merged, path, proposedOn } = merge;
  const { tag, version, commit, original } = merged;
  const changelog = path === null ? null : { path, section: await sectionOf(project, path, version) };
  if (changelog?.section === "" && !original) {
    const short = commit.id.slice(0, 7);
    project.warn(
      `${short} set the version to ${version}, which ${path} lacks. It counts as the release commit, so it makes no entry.`,
    );
  }
  const late = await lateWork(project, merged, { plan, release }, changelog);
  if (!merge.isConfirmed) await refuseTooLow(merge, late);
  // With a written source, the section is the notes, so it has nothing to differ from.
  let edited =
    changelog?.section && !release.written ? await editedSection(project, plan, release, changelog) : undefined;
  // Late commits also make the notes differ, so compare the section with what each possible base would have proposed.
  for (const base of late.bases) {
    if (!edited || !changelog) break;
    const proposed = (await proposedOn(base)).find((one) => one.release.package === release.package)?.release;
    if (proposed && !(await editedSection(project, plan, proposed, changelog))) edited = undefined;
  }
  const isTaken =
    edited !== undefined &&
    plan.releases.filter((one) => one.tag === tag).length === 1 &&
    (await templateOf(project, path ?? "")) === (await templateOf(project));

  if (isTaken) project.tell(`${path} was edited, so ${tag} takes its notes from there.`);
  else if (edited) {
    const loss = `the edits to ${path} do not reach ${tag} or the forge, whose notes come from the commits`;
    project.warn(withList(loss, edited.byHand));
  }
  if (late.entries.length > 0) {
    const where = isTaken || release.written ? "Its own notes lack them too" : "The tag's own notes have them";
    project.warn(withList(`${tag} holds commits that the merged notes lack. ${where}`, late.entries));
  }
  // Notes that are in no changelog were deleted with their files, so the tag keeps them for publish.
  if (release.written && !release.prerelease && !changelog?.section) {
    return releaseNotes(
      project,
      plan,
      plan.releases.filter((one) => one.tag === tag),
    );
  }
  return isTaken ? edited?.notes : undefined;
}

/** Throws if commits that arrived after the release was proposed ask for a higher version than the merged one. */
async function refuseTooLow({ merged, askedOn }: Merge, late: LateWork): Promise<void> {
  const { tag, version, commit } = merged;
  const [parent] = commit.parents;
  const askedAt = async (tip: string) => (await askedOn(tip)).find(({ release }) => release.package === merged.package);
  const asked = parent !== undefined && late.commits.size > 0 ? await askedAt(parent) : undefined;
  if (!asked || !isAbove(asked.release.version, version)) return;

  const cause = tooLowFor(version, asked, late);
  const [base = commit.id] = late.bases.slice(-1);
  // A late `Release-as` trailer or a late written note shows only in the version that it leads to.
  const isForcedLate =
    (asked.isForced || (asked.written !== undefined && !cause)) &&
    late.isCertain &&
    (await askedAt(base))?.release.version !== asked.release.version;
  if (!cause && !isForcedLate) return;
  const why = cause && !isForcedLate ? `${cause.commit.slice(0, 7)} (${cause.subject}) asks` : "a later commit asks";
  const revert = `git revert ${commit.parents.length > 1 ? "-m 1 " : ""}${commit.id.slice(0, 7)}`;
  throw new TrailnoteError(
    "bump-too-low",
    `${tag} would hold commits that its version does not allow for: ${why} for ${asked.release.version}`,
    `Take the merged release back with ${revert}, and propose or make it again. To tag it as it is, pass --merged --as ${version}.`,
  );
}

/**
 * Reads the section at HEAD, because a rebase puts the edits after the release commit. Empty if there is no section.
 */
async function sectionOf(project: Project, path: string, text: string): Promise<string> {
  const [bytes, version] = [await project.files.read(path), parseVersion(text)];
  if (!bytes || !version) return "";
  const sections = await changelogSections(project, path, bytes);
  return sections.find((one) => compareVersions(one.version, version) === 0)?.text ?? "";
}

function withList(text: string, lines: readonly string[]): string {
  const rest = lines.length > SHOWN ? [`and ${lines.length - SHOWN} more`] : [];
  return lines.length === 0 ? text : [`${text}:`, ...lines.slice(0, SHOWN), ...rest].join("\n  ");
}
