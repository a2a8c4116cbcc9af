// What `release` and `propose` take from the CI job that runs them.
import { TrailnoteError } from "@trailnote/core";
import { openHistory } from "@trailnote/history";
import type { CommonFlags } from "./flags.js";

interface CiRun {
  /** The run's web page, which stays the same when the run is repeated. */
  readonly url: string;
  readonly bot: { readonly name: string; readonly email: string };
}

const GITHUB_BOT = { name: "github-actions[bot]", email: "41898282+github-actions[bot]@users.noreply.github.com" };

export function ciRun(): CiRun | undefined {
  const { GITHUB_SERVER_URL, GITHUB_REPOSITORY, GITHUB_RUN_ID, CI_PIPELINE_URL, CI_SERVER_HOST } = process.env;
  // The Actions of Gitea and Forgejo set GitHub's variables.
  if (GITHUB_RUN_ID && GITHUB_SERVER_URL) {
    return { url: `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}/actions/runs/${GITHUB_RUN_ID}`, bot: GITHUB_BOT };
  }
  if (!CI_PIPELINE_URL) return undefined;
  return { url: CI_PIPELINE_URL, bot: { name: "GitLab CI", email: `noreply@${CI_SERVER_HOST}` } };
}

/** Gives git an identity if the job has none. With `tagsMerged`, it also refuses to run on a pull request's commits. */
export async function prepareForCi({ cwd, backend }: CommonFlags, tagsMerged = false): Promise<void> {
  const { env } = process;
  const run = ciRun();
  const isPullRequest = tagsMerged && env.GITHUB_EVENT_NAME?.startsWith("pull_request");
  if (!run && !isPullRequest) return;
  const history = await openHistory({ cwd, backend });
  const { ref } = await history.head().finally(() => history.close());

  // A release on the pull request's own commits would be mistaken for a merged one.
  if (isPullRequest && ref !== `refs/heads/${env.GITHUB_BASE_REF}`) {
    const message = "in a pull request's workflow, a release needs the branch to release checked out";
    throw new TrailnoteError("bad-usage", message, "Run it on a push to that branch instead.");
  }
  if (!run || history.config.get("user.email") || env.EMAIL) return;
  for (const role of ["author", "committer"]) {
    if (history.config.get(`${role}.email`)) continue;
    env[`GIT_${role.toUpperCase()}_NAME`] ||= run.bot.name;
    env[`GIT_${role.toUpperCase()}_EMAIL`] ||= run.bot.email;
  }
}
