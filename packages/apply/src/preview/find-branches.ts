import { commandLine, type PullRequest, TrailnoteError } from "@trailnote/core";
import type { History } from "@trailnote/history";
import { connectForge, type Project, type ProjectOptions } from "@trailnote/project";
import { forgesOf } from "@trailnote/release";

/** The two commits that will be merged. A plain range has no pull request. */
export interface Branches {
  readonly base: string;
  readonly head: string;
  readonly pullRequest?: PullRequest;
}

interface Choice extends ProjectOptions {
  readonly revision?: string | undefined;
  readonly pullRequest?: string | number | undefined;
}

/** The arguments win over the CI event. With neither, the current branch is compared with the default branch. */
export async function findBranches(project: Project, flags: Choice): Promise<Branches> {
  const { history } = project;
  if (flags.revision !== undefined && flags.pullRequest !== undefined) {
    throw new TrailnoteError("bad-usage", "preview takes a range or --pull-request, not both", "Leave one out.");
  }
  if (flags.revision !== undefined) return branchesOfRange(history, flags.revision);
  if (flags.pullRequest !== undefined) return fromForge(project, flags, String(flags.pullRequest));

  for (const forge of forgesOf(project.settings.plugins).values()) {
    const pullRequest = await forge.pullRequestInCi?.(process.env);
    if (pullRequest) return branchesOf(history, await withWholeDescription(project, pullRequest));
  }
  return currentBranch(history);
}

async function branchesOfRange(history: History, range: string): Promise<Branches> {
  const [base, head, more] = range.split(/\.{2,3}/);
  if (head === undefined || more !== undefined) {
    const remedy = "Give the base branch and the pull request's branch, as in origin/main..HEAD.";
    throw new TrailnoteError("bad-usage", `${range} is not a range`, remedy);
  }
  return { base: await history.resolve(base || "HEAD"), head: await history.resolve(head || "HEAD") };
}

async function currentBranch(history: History): Promise<Branches> {
  const head = await history.resolve("HEAD");
  const base = await firstFound(history, ["origin/HEAD", "origin/main", "origin/master", "main", "master"]);
  if (base !== undefined && !(await contains(history, base, head))) return { base, head };
  const remedy =
    "Run it in a pull request's CI job, pass --pull-request <number>, or give a range such as origin/main..HEAD.";
  throw new TrailnoteError("no-pull-request", "there is no pull request to preview", remedy);
}

export async function connectPreviews(project: Project) {
  const { title, api } = await connectForge(project, project.forgeFlags);
  if (api.previews) return api.previews;
  throw new TrailnoteError(
    "no-forge",
    `${title} does not support previews`,
    "Give preview a range, without --comment.",
  );
}

async function fromForge(project: Project, flags: Choice, given: string): Promise<Branches> {
  const number = /^[#!]?(\d{1,9})$/.exec(given)?.[1];
  if (number === undefined) {
    throw new TrailnoteError(
      "bad-usage",
      `"${given}" is not the number of a pull request`,
      "Give a number, such as 12.",
    );
  }
  const pullRequest = await (await connectPreviews(project)).find(Number(number));
  const { base, head } = pullRequest;
  const isHere = async (commit: string | undefined) =>
    commit === undefined || (await project.history.find(commit)) !== null;
  if (!(await isHere(head.commit)) || !(await isHere(base.commit))) {
    await fetchRefs(project, flags, [head.ref, `refs/heads/${base.branch}`]);
  }
  return branchesOf(project.history, pullRequest);
}

/** Downloads commits without moving any ref. */
async function fetchRefs(project: Project, flags: Choice, refs: readonly string[]): Promise<void> {
  const { openCheckout } = await import("../release/open-checkout.js");
  const { gitRunner } = await import("../writers/git-runner.js");
  const { openRemote } = await import("../remote/open-remote.js");
  const remote = await openRemote(project, await gitRunner(await openCheckout(flags)), null, project.forgeFlags);
  await remote.fetch(refs);
}

/** The trailers are usually at the end of a description, which is the part that a CI variable may lack. */
async function withWholeDescription(project: Project, pullRequest: PullRequest): Promise<PullRequest> {
  if (!pullRequest.isDescriptionTruncated || !project.settings.forgeData) return pullRequest;
  let reason = "--offline was given";
  try {
    if (!project.forgeFlags.offline) {
      const { description } = await (await connectPreviews(project)).find(pullRequest.number);
      return { ...pullRequest, description, isDescriptionTruncated: false };
    }
  } catch (error) {
    if (!(error instanceof TrailnoteError)) throw error;
    reason = error.message;
  }
  project.warn(`the CI job has only the start of the description, and the rest was not fetched: ${reason}`);
  return pullRequest;
}

async function branchesOf(history: History, pullRequest: PullRequest): Promise<Branches> {
  const { base, head, reference } = pullRequest;
  function missing(what: string, ref: string): TrailnoteError {
    const fetch = commandLine(["git", "fetch", "origin", ref]);
    const remedy = `Check out the whole history (fetch-depth: 0 in Actions, GIT_DEPTH: 0 on GitLab), or run ${fetch}`;
    return new TrailnoteError("missing-commits", `this clone does not have ${what} of ${reference}`, remedy);
  }
  const headCommit = await history.find(head.commit);
  if (headCommit === null) throw missing("the last commit", head.ref);

  const reported = base.commit === undefined ? null : await history.find(base.commit);
  const branch = await firstFound(history, [`refs/remotes/origin/${base.branch}`, `refs/heads/${base.branch}`]);
  // The branch may have moved on since the forge reported its commit. It is of no use once it has the pull request.
  const isNewer =
    branch !== undefined &&
    !(await contains(history, branch, headCommit)) &&
    (reported === null || (await contains(history, branch, reported)));
  const baseCommit = isNewer ? branch : (reported ?? branch);
  if (baseCommit === undefined) throw missing("the base branch", `refs/heads/${base.branch}`);
  return { base: baseCommit, head: headCommit, pullRequest };
}

async function firstFound(history: History, names: readonly string[]): Promise<string | undefined> {
  for (const name of names) {
    const id = await history.find(name);
    if (id !== null) return id;
  }
  return undefined;
}

const contains = async (history: History, tip: string, commit: string): Promise<boolean> =>
  (await history.range({ include: [commit], exclude: [tip] })).length === 0;
