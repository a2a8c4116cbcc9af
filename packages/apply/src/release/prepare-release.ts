import { TrailnoteError } from "@trailnote/core";
import type { FileChange, Project, RepositoryFiles, SelectionFlags } from "@trailnote/project";
import { configuredChangelogs, hookContext, notesOptions, verifyReleases } from "@trailnote/project";
import { type NextRelease, type Plan, planNext, type Release } from "@trailnote/release";
import { warnOfSecondChangelogs } from "../changelog-file/second-changelog.js";
import type { PreparedRelease } from "../transaction/apply.js";
import { placeChanges } from "../transaction/place-changes.js";
import { releaseMarks, tagOnlyMark } from "../transaction/release-marks.js";
import type { UnfinishedRelease } from "../transaction/unfinished-release.js";
import type { Stamp } from "../writers/stamp.js";
import type { Checkout, Writer } from "../writers/writer.js";
import { asChangesToRealFiles, beforeUnfinishedRelease, refuseEditedSections } from "./after-unfinished-release.js";
import { changelogChanges } from "./changelog-changes.js";
import { consumedNotes } from "./consumed-notes.js";
import { refuseUnusableVersions, versionFileChanges } from "./file-changes.js";
import { commitMessage, releaseTrailers, tagMessages } from "./messages.js";
import { withPluginChanges } from "./plugin-changes.js";
import { refuseTags, refuseWrongPlan } from "./refuse-tags.js";
import {
  notesOnlyInTags,
  refuseSourcesWithoutCommit,
  warnOfLackingEntries,
  warnOfUnusedNotes,
} from "./written-notes.js";

export interface ReleaseRequest {
  readonly flags: SelectionFlags & { readonly dryRun?: boolean | undefined; readonly edit?: boolean | undefined };
  /** Lines for the end of each tag's message. */
  readonly trailers: readonly string[];
  readonly stamp: Stamp;
}

/** Works out everything that a release writes. `prepared` is null with nothing to release. */
export async function prepareRelease(
  opened: Project,
  checkout: Checkout,
  writer: Writer,
  { flags, trailers, stamp }: ReleaseRequest,
  unfinished: UnfinishedRelease | null = null,
): Promise<{ plan: Plan; next: NextRelease[]; prepared: PreparedRelease | null }> {
  const present = { ...opened, files: checkedOut(opened) };
  const project = unfinished ? beforeUnfinishedRelease(present, unfinished) : present;
  const { history, settings } = project;
  const options = await notesOptions(project, flags, configuredChangelogs(settings));
  refuseSourcesWithoutCommit(project, options);
  const planned = await planNext(history, { ...options, releasedAt: stamp });
  const { plan, next } = planned;
  const releases = plan.releases.flatMap(({ package: name, version, tag }) =>
    version === null || tag === null ? [] : [{ package: name, version, tag }],
  );
  warnOfLackingEntries(project, next);
  if (releases.length === 0) return { plan, next, prepared: null };

  if (unfinished) await refuseEditedSections(project, options, unfinished);
  refuseWrongPlan(planned);
  await refuseTags(history, releases, !options.select && options.tagPrefix === undefined);
  const { dryRun = false } = flags;
  await verifyReleases(settings.plugins, plan.releases, hookContext(project, { dryRun }));
  const ref = (await history.head()).ref ?? "HEAD";
  const base = await history.resolve("HEAD");
  await warnOfUnusedNotes(project, options, next);
  const sections =
    settings.releaseCommit === false
      ? new Map<Release, FileChange>()
      : await changelogChanges(project, options, planned);
  const edited = flags.edit
    ? await (await import("./edit-notes.js")).editNotes(project, plan, next, sections)
    : undefined;
  const ownNotes = new Map([
    ...(await notesOnlyInTags(project, options, plan, sections)),
    ...(edited?.notesByTag ?? []),
  ]);
  if (settings.releaseCommit === false) {
    await refuseUnusableVersions(project, options, next);
    // With no commit to record them, the tags carry the trailers that later runs read.
    const marksOf = (tag: string): string[] =>
      releaseTrailers(next, tag).map((line) => (releaseMarks(line).length > 0 ? tagOnlyMark(tag) : line));
    const tags = await tagMessages(project, plan, (tag) => [...marksOf(tag), ...trailers], ownNotes);
    return { plan, next, prepared: { ref, base, changes: [], message: "", releases, tags, stamp, isTagOnly: true } };
  }

  const changelogs = [...(edited?.changelogs ?? sections).values()];
  await warnOfSecondChangelogs(project, options, plan.releases, changelogs);
  const versionFiles = await versionFileChanges(project, options, planned);
  const own = [...changelogs, ...versionFiles];
  const all = await withPluginChanges(
    project,
    checkout,
    plan.releases,
    own,
    dryRun,
    await consumedNotes(next, project),
  );
  const changes = await placeChanges(
    checkout,
    history,
    writer,
    unfinished ? asChangesToRealFiles(project, unfinished, all) : all,
    versionFiles,
  );
  // A dry run does not stop for a missing identity. The writer's check warns about it later.
  const committer = () => writer.committer(stamp).catch((error) => (dryRun ? undefined : Promise.reject(error)));
  const signer = settings.signoff ? await committer() : undefined;
  const prepared = {
    ref,
    base,
    changes,
    message: commitMessage(releases, next, settings.releaseSubject, signer),
    releases,
    tags: await tagMessages(project, plan, () => trailers, ownNotes),
    stamp,
  };
  return { plan, next, prepared };
}

/** A sparse checkout hides files: a manifest would keep its old version, and a changelog would start afresh. */
function checkedOut({ files, history }: Project): RepositoryFiles {
  if (!history.config.getBoolean("core.sparsecheckout")) return files;
  return {
    ...files,
    async read(name) {
      const bytes = await files.read(name);
      if (bytes !== null || (await history.file(await history.resolve("HEAD"), name)) === null) return bytes;
      const remedy = "Add its folder with `git sparse-checkout add`.";
      throw new TrailnoteError("sparse-checkout", `the release needs ${name}, which is not checked out`, remedy);
    },
  };
}
