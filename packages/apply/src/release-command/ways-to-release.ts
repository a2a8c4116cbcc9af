import { someOf, TrailnoteError } from "@trailnote/core";
import { configuredChangelogs, notesOptions, type Project } from "@trailnote/project";
import { releasedSoFar } from "@trailnote/release";
import { atCommit } from "../merged/at-commit.js";
import { findMerged, type MergedRelease } from "../merged/find-merged.js";
import { makeTags } from "../merged/make-tags.js";
import { prepareTags } from "../merged/prepare-tags.js";
import { OUR_BRANCHES, PROPOSAL_BRANCH } from "../merged/seal.js";
import { prepareRelease } from "../release/prepare-release.js";
import { type Done, type Run, unlessDry } from "../release/run.js";
import { tagElsewhere } from "../remote/push-release.js";
import { unpushedReleases } from "../remote/unpushed-releases.js";
import { apply } from "../transaction/apply.js";
import { forgetUnfinishedRelease, readUnfinishedRelease } from "../transaction/unfinished-release.js";
import { gitRunner } from "../writers/git-runner.js";
import { refuseWorkInProgress } from "../writers/obstacles.js";
import type { VerifyReleases } from "./publish-release.js";

/** Makes an ordinary release: the files, a commit and its tags. */
export async function releaseNext(run: Run, verify?: VerifyReleases): Promise<Done> {
  const { checkout, writer, interruption, request, pushing } = run;
  await unlessDry(run, () => refuseUnfinishedWork(run));
  const unfinished = await readUnfinishedRelease(checkout);
  const { next, prepared } = await run.open((project) =>
    prepareRelease(project, checkout, writer, request, unfinished),
  );
  if (!prepared) return { releases: [], next };
  const { releases, changes } = prepared;
  const taken = releases.find(({ tag }) => pushing?.refs.has(`refs/tags/${tag}`));
  if (pushing && taken) throw tagElsewhere(pushing.remote, taken.tag);
  await unlessDry(run, () => writer.check(request.stamp));
  await verify?.(
    releases.map((release) => ({ ...release, commit: prepared.isTagOnly ? prepared.base : null })),
    changes,
  );
  if (prepared.isTagOnly) {
    const newTags = prepared.tags.map((tag) => ({ ...tag, commit: prepared.base }));
    if (!request.flags.dryRun)
      await interruption.during(() => makeTags(checkout, writer, newTags, request.stamp, interruption));
    return { releases, next, commit: prepared.base, newTags };
  }
  const done = { releases, next, prepared, files: changes.map(({ path }) => path) };
  if (request.flags.dryRun) return done;
  const commit = await interruption.during(() => apply(checkout, writer, prepared, interruption));
  forgetUnfinishedRelease(checkout);
  if (request.flags.edit) (await import("../release/edit-notes.js")).dropEditedNotes(checkout.gitDir);
  return { ...done, commit };
}

async function refuseUnfinishedWork({ checkout, writer }: Run): Promise<void> {
  refuseWorkInProgress(checkout);
  const names = await writer.uncommitted();
  if (names.length === 0) return;
  const message = `there are uncommitted changes to ${someOf(names)}`;
  throw new TrailnoteError("uncommitted-changes", message, "Commit or stash them, then run the release again.");
}

/** For `--merged`: tags the releases that are already on the branch. */
export async function releaseMerged(run: Run, verify?: VerifyReleases): Promise<Done> {
  const { checkout, writer, interruption, request } = run;
  if (request.flags.edit) {
    const remedy = "Edit the changelog in the release pull request instead.";
    throw new TrailnoteError(
      "bad-usage",
      "--edit cannot change the notes of a release that was already merged",
      remedy,
    );
  }
  if (run.ref.startsWith(PROPOSAL_BRANCH)) return { releases: [] };
  const { merged, newTags } = await run.open(async (opened) => {
    const { project, options, packages } = await standing(opened, run);
    const merged = await onABranch(run, await notYetPushed(run, await findMerged(project, packages)));
    return { merged, newTags: merged.length === 0 ? [] : await prepareTags(project, options, merged, request) };
  });
  if (merged.length === 0) return { releases: [] };
  await unlessDry(run, () => writer.check(request.stamp));
  await verify?.(merged.map((release) => ({ ...release, commit: release.commit.id })));
  if (!request.flags.dryRun)
    await interruption.during(() => makeTags(checkout, writer, newTags, request.stamp, interruption));
  return { releases: merged, commit: newTags.at(-1)?.commit, newTags };
}

/** A tag that the remote has and this clone lacks is fetched, not made again. */
async function notYetPushed(
  { pushing, request }: Run,
  merged: readonly MergedRelease[],
): Promise<readonly MergedRelease[]> {
  if (!pushing) return merged;
  const { remote, refs } = pushing;
  const there = merged.filter(({ tag }) => refs.has(`refs/tags/${tag}`));
  if (!request.flags.dryRun) await remote.fetch(there.map(({ tag }) => `refs/tags/${tag}:refs/tags/${tag}`));
  return merged.filter((release) => !there.includes(release));
}

/** CI also detaches HEAD for a pull request's own commits, and those are not merged until a branch has them. */
async function onABranch(
  { ref, pushing, checkout }: Run,
  merged: readonly MergedRelease[],
): Promise<readonly MergedRelease[]> {
  if (ref !== "HEAD" || !pushing || merged.length === 0) return merged;
  const unmerged = await onNoBranch(
    pushing,
    merged.map(({ commit }) => commit.id),
  );
  const early = merged.filter(({ commit }) => unmerged.includes(commit.id));
  const tags = someOf([...new Set(early.map(({ tag }) => tag))]);
  if (early.length > 0)
    checkout.tell(`HEAD is detached, and ${tags} is not merged into any branch of ${pushing.remote.name}.`);
  return merged.filter((release) => !early.includes(release));
}

/** Of these commits in HEAD's history, those that none of the remote's branches has. */
export async function onNoBranch(
  { remote, refs }: NonNullable<Run["pushing"]>,
  commits: readonly string[],
): Promise<string[]> {
  const branches = [...refs].filter(([name]) => name.startsWith("refs/heads/") && !name.startsWith(OUR_BRANCHES));
  const lacking = async (): Promise<string[]> => {
    const input = ["HEAD", ...branches.map(([, { id }]) => `^${id}`), ""].join("\n");
    const ids = await remote.git.ask(["rev-list", "--ignore-missing", "--stdin"], { input });
    return commits.filter((commit) => ids.includes(commit));
  };
  if ((await lacking()).length === 0) return [];
  if (branches.length > 0) await remote.fetch(branches.map(([name]) => name));
  return lacking();
}

/** With `--push`, finds the local releases that the remote lacks. Returns null if there are none. */
export async function finishPush(run: Run, verify?: VerifyReleases): Promise<Done | null> {
  const { checkout, writer, pushing, request } = run;
  if (!pushing) return null;
  const find = () =>
    run.open(async (opened) =>
      unpushedReleases(opened, (await standing(opened, run)).packages, pushing.remote, pushing.refs),
    );
  let { releases, stranded } = await find();
  if (stranded.length > 0) {
    const ids = new Map(stranded.map(({ tag, id }) => [tag, id]));
    const names = someOf([...ids.keys()]);
    checkout.tell(`The commit of ${names} was rebased before it was pushed, so the tag moves to its copy.`);
    if (request.flags.dryRun) return { releases: stranded };
    for (const [tag, id] of ids) await writer.moveRef(`refs/tags/${tag}`, id, null);
    await releaseMerged(run);
    ({ releases } = await find());
  } else if (releases.length > 0) {
    checkout.tell(
      `${pushing.remote.name} lacks ${someOf([...new Set(releases.map(({ tag }) => tag))])}, so this run finishes that release.`,
    );
  }
  if (releases.length === 0) return null;
  await verify?.(releases);
  return { releases, commit: releases.at(-1)?.commit };
}

/** The trailer with which `--run-id` marks each tag. */
export const RUN_KEY = "Workflow-run";

/** The releases of the selected packages that an earlier attempt at this CI run tagged. Null if there are none. */
export async function earlierAttempt(run: Run, runId: string): Promise<Done | null> {
  const git = await gitRunner(run.checkout);
  const format = `%(refname:strip=2) %(trailers:key=${RUN_KEY},valueonly,separator=%x20)`;
  const listing = (await git?.ask(["for-each-ref", `--format=${format}`, "refs/tags/"])) ?? "";
  const lines = new Set(listing.split("\n").filter((line) => line.endsWith(` ${runId}`)));
  if (lines.size === 0) return null;
  const { packages } = await run.open((opened) => standing(opened, run));
  const releases = packages.flatMap(({ spec, tags }) =>
    tags
      .filter(({ name }) => lines.has(`${name} ${runId}`))
      .map(({ name, version, commit }) => ({ package: spec?.name ?? null, version, tag: name, commit })),
  );
  const selected = new Set(packages.flatMap(({ spec, isSelected }) => (isSelected ? [spec?.name ?? null] : [])));
  // Dependents are released with the selected packages, but another step of the run may have selected others.
  if (!releases.some((release) => selected.has(release.package))) return null;
  return { releases, commit: releases.at(-1)?.commit };
}

/** The packages as HEAD has them, and their tags. */
async function standing(opened: Project, { request }: Run) {
  const project = atCommit(opened, await opened.history.resolve("HEAD"));
  const options = await notesOptions(project, request.flags, configuredChangelogs(project.settings));
  return { project, options, packages: await releasedSoFar(project.history, { ...options, warn: undefined }) };
}
