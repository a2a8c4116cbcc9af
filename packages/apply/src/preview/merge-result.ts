import { bodyOf, type Commit, type PullRequest, subjectOf, TrailnoteError } from "@trailnote/core";
import type { History } from "@trailnote/history";
import type { Branches } from "./find-branches.js";

/** What the base branch will gain. */
export interface MergeResult {
  /** The merge commit or the squash commit. It exists only in memory. */
  readonly id: string;
  readonly isSquash: boolean;
  /** The pull request's title, or the subject of a range's first commit. */
  readonly title: string;
  /** The pull request's own commits, oldest first. */
  readonly commits: readonly Commit[];
}

/** How many of the base branch's latest commits show how its pull requests are merged. */
const RECENT_COMMITS = 20;
const SQUASH_MARK = /^.*\([#!]\d+\)$|^See merge request /m;

export async function mergeResult(
  history: History,
  branches: Branches,
  squash: boolean | undefined,
): Promise<MergeResult> {
  const { base, head, pullRequest } = branches;
  const commits = oldestFirst(await history.range({ include: [head], exclude: [base] }), head);
  const first = commits.find(({ parents }) => parents.length < 2) ?? (await history.commit(head));
  const title = (pullRequest?.title || subjectOf(first.message)).replace(/\s+/g, " ").trim();
  // A plain range has no title, so nothing is known about the squash that it might become.
  const isSquash = squash ?? pullRequest?.squash ?? (pullRequest !== undefined && (await usesSquashes(history, base)));

  const message = isSquash ? squashMessage(title, pullRequest, commits, first) : mergeMessage(title, pullRequest);
  const tips = [await history.commit(base), await history.commit(head)];
  const author = { ...first.author, timestamp: Math.max(...tips.map(({ committer }) => committer.timestamp)) + 1 };
  const id = await history.simulateMerge?.({ base, head, squash: isSquash, message, author });
  if (id) return { id, isSquash, title, commits };
  const remedy = "Check out the whole history (fetch-depth: 0 in Actions, GIT_DEPTH: 0 on GitLab).";
  throw new TrailnoteError("missing-commits", "the two branches have no commit in common in this clone", remedy);
}

/** Orders commits so that each comes after its parents, whatever their dates are. */
function oldestFirst(commits: readonly Commit[], tip: string): Commit[] {
  const unvisited = new Map(commits.map((commit) => [commit.id, commit]));
  const ordered: Commit[] = [];
  const stack: (string | Commit)[] = [tip];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const commit = typeof next === "string" ? unvisited.get(next) : undefined;
    if (typeof next !== "string") ordered.push(next);
    if (!commit) continue;
    unvisited.delete(commit.id);
    stack.push(commit, ...commit.parents.toReversed());
  }
  return ordered;
}

/** Squashes must outnumber merges, and be frequent enough not to be stray issue numbers in a rebased history. */
async function usesSquashes(history: History, base: string): Promise<boolean> {
  const recent: Commit[] = [];
  for (
    let id: string | undefined = base;
    id !== undefined && recent.length < RECENT_COMMITS;
    id = recent.at(-1)?.parents[0]
  ) {
    recent.push(await history.commit(id));
  }
  const merges = recent.filter(({ parents }) => parents.length > 1).length;
  const squashes = recent.filter(({ parents, message }) => parents.length === 1 && SQUASH_MARK.test(message)).length;
  return squashes > merges && squashes * 4 >= recent.length;
}

/** The title, the commits' messages, and the other authors, laid out as GitHub does by default. */
function squashMessage(
  title: string,
  pullRequest: PullRequest | undefined,
  commits: readonly Commit[],
  first: Commit,
): string {
  const work = commits.filter(({ parents }) => parents.length < 2);
  const messages =
    work.length > 1
      ? work.map(({ message }) => `* ${message.trim()}`)
      : work.map(({ message }) => bodyOf(message).trim());
  const others = work.map(({ author }) => author).filter(({ email }) => email !== first.author.email);
  const coAuthors = [...new Set(others.map(({ name, email }) => `Co-authored-by: ${name} <${email}>`))].join("\n");
  const subject = pullRequest ? `${title} (${pullRequest.reference})` : title;
  return `${[subject, ...messages, coAuthors].filter(Boolean).join("\n\n")}\n`;
}

/** A merge's message in a form from which the planner reads the title and the number. */
function mergeMessage(title: string, pullRequest: PullRequest | undefined): string {
  if (!pullRequest) return `Merge "${title}"\n`;
  const { reference } = pullRequest;
  return reference.startsWith("#")
    ? `Merge pull request ${reference} from branch\n\n${title}\n`
    : `Merge branch 'branch' into 'base'\n\n${title}\n\nSee merge request ${reference}\n`;
}
