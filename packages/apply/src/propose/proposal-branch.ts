import type { Commit } from "@trailnote/core";
import { isSealed } from "../merged/seal.js";
import type { Remote, RemoteRefs } from "../remote/open-remote.js";
import type { PlannedRelease } from "../transaction/journal.js";
import { releaseMarks } from "../transaction/release-marks.js";
import type { Checkout } from "../writers/writer.js";
import { isBranchUpdate } from "./branch-update.js";
import type { BranchExtent } from "./proposed-releases.js";

/** The current state of the release pull request's branch on the remote. */
export interface ProposalBranch {
  /** Null if there is no such branch. */
  readonly tip: Commit | null;
  /** The commits that people have added or changed, and that the base branch lacks. */
  readonly foreign: readonly Commit[];
  /** The releases that merging it would make. */
  readonly releases: readonly PlannedRelease[];
  /** Whether the release that it proposes has been made. */
  readonly isSpent: boolean;
}

export async function readProposalBranch(
  checkout: Checkout,
  remote: Remote,
  refs: RemoteRefs,
  ref: string,
  releasesOn: (extent: BranchExtent) => Promise<PlannedRelease[]>,
): Promise<ProposalBranch> {
  const id = refs.get(ref)?.id;
  if (id === undefined) return { tip: null, foreign: [], releases: [], isSpent: false };
  if (!(await remote.git.succeeds("cat-file", "-e", id))) await remote.fetch([ref]);
  return checkout.read(async (history) => {
    const head = await history.resolve("HEAD");
    const commits = await history.range({ include: [id], exclude: [head] });
    // After a true merge, the proposed commit is on the base branch, directly below any commits that were added later.
    const root = commits.find(({ parents }) => !commits.some(({ id }) => id === parents[0]))?.parents[0];
    const below = root === undefined ? [] : [await history.commit(root)].filter(isSealed);
    const markedTags = [commits, below].map(marksOf).find((marks) => marks.length > 0) ?? [];
    const base = marksOf(commits).length > 0 ? root : below[0]?.parents[0];
    const releases = await releasesOn({ base, tip: id, markedTags });
    // A mark may name a package that this run does not know, for example without --workspaces.
    const tags = releases.length > 0 ? releases.map(({ tag }) => tag) : markedTags;
    const made = new Set([...refs.keys(), ...(await history.refs("refs/tags/")).map(({ name }) => name)]);
    const isSpent = tags.length > 0 && tags.every((tag) => made.has(`refs/tags/${tag}`));
    const tip = await history.commit(id);
    // A proposal's ancestors came from the base branch, even if that branch has been rewritten since.
    const exclude = [head, ...commits.filter(isSealed).map((commit) => commit.id)];
    const foreign: Commit[] = [];
    for (const commit of await history.range({ include: [id], exclude })) {
      if (!(await isBranchUpdate(remote.git, commit))) foreign.push(commit);
    }
    const hasLanded =
      foreign.length > 0 && isSpent && (await isContained(remote, id, foreign, ["HEAD", `refs/tags/${tags[0]}`]));
    return { tip, foreign: hasLanded ? [] : foreign, releases, isSpent };
  });
}

const marksOf = (commits: readonly Commit[]): string[] => commits.flatMap(({ message }) => releaseMarks(message));

/**
 * After a squash or a rebase, only the files show that commits were merged: each file that they touched is as the
 * branch has it.
 */
async function isContained(
  { git }: Remote,
  tip: string,
  commits: readonly Commit[],
  places: readonly string[],
): Promise<boolean> {
  const names = (listing: string): string[] => listing.split("\0").filter(Boolean);
  const input = commits.map(({ id }) => `${id}\n`).join("");
  const touched = new Set(
    names(await git.ask(["diff-tree", "--stdin", "--no-commit-id", "-r", "-c", "--name-only", "-z"], { input })),
  );
  for (const place of places) {
    if (!(await git.succeeds("rev-parse", "--verify", "--quiet", place))) continue;
    const differing = names(await git.ask(["diff-tree", "-r", "--name-only", "-z", tip, place, "--"]));
    if (!differing.some((name) => touched.has(name))) return true;
  }
  return false;
}
