import { someOf, subjectOf, TrailnoteError } from "@trailnote/core";
import { PROPOSAL_BRANCH } from "../merged/seal.js";
import type { RefUpdate, Remote, RemoteRefs } from "../remote/open-remote.js";
import { tagElsewhere } from "../remote/push-release.js";
import type { PreparedRelease } from "../transaction/apply.js";
import type { PlannedRelease } from "../transaction/journal.js";
import type { Checkout } from "../writers/writer.js";
import { commitProposal, proposalContent } from "./commit-proposal.js";
import { readProposalBranch } from "./proposal-branch.js";
import type { BranchExtent } from "./proposed-releases.js";

export interface Pushed {
  readonly result: "pushed" | "same" | "held" | "outdated" | "deleted" | "nothing";
  /** The branch's tip. */
  readonly commit: string | null;
  /** For a held branch, the releases that merging it would make. */
  readonly held?: readonly PlannedRelease[];
}

interface Proposal {
  /** The base branch's name, and its commit here. */
  readonly base: string;
  readonly head: string;
  /** Null if there is nothing to release. */
  readonly prepared: PreparedRelease | null;
  hasOpenRequest(): Promise<boolean>;
  releasesOn(extent: BranchExtent): Promise<PlannedRelease[]>;
}

const ATTEMPTS = 3;

/** Updates the remote's branch. Each push names the tip that it expects, so it never overwrites a concurrent push. */
export async function pushProposal(checkout: Checkout, remote: Remote, proposal: Proposal): Promise<Pushed> {
  const ref = PROPOSAL_BRANCH + proposal.base;
  let refs = await remote.refs();
  for (let attempt = 1; ; attempt++) {
    try {
      return await pushOnce(checkout, remote, refs, proposal);
    } catch (failure) {
      const before = refs;
      refs = await remote.refs().catch(() => before);
      if (attempt === ATTEMPTS || refs.get(ref)?.id === before.get(ref)?.id) throw failure;
    }
  }
}

/** Whether the remote's base branch has commits that HEAD lacks. One of them may be this very release. */
export async function isOutdated(
  { warn }: Checkout,
  { git, name }: Remote,
  refs: RemoteRefs,
  { base, head }: Pick<Proposal, "base" | "head">,
): Promise<boolean> {
  const theirs = refs.get(`refs/heads/${base}`)?.id;
  if (theirs === undefined) throw new TrailnoteError("no-base", `${name} has no branch ${base}`, "Push it first.");
  if (await git.succeeds("merge-base", "--is-ancestor", theirs, head)) return false;
  warn(`${name}'s ${base} has commits that HEAD lacks, so nothing is proposed from here. Pull first.`);
  return true;
}

async function pushOnce(checkout: Checkout, remote: Remote, refs: RemoteRefs, proposal: Proposal): Promise<Pushed> {
  const { base, head, prepared } = proposal;
  const { git, name } = remote;
  const ref = PROPOSAL_BRANCH + base;
  const branch = ref.slice("refs/heads/".length);
  if (!prepared && !refs.has(ref)) return { result: "nothing", commit: null };
  const theirs = refs.get(`refs/heads/${base}`)?.id;
  if (await isOutdated(checkout, remote, refs, proposal)) return { result: "outdated", commit: null };

  const { tip, foreign, releases, isSpent } = await readProposalBranch(
    checkout,
    remote,
    refs,
    ref,
    proposal.releasesOn,
  );
  const from = tip?.id ?? null;
  if (foreign.length > 0 && !isSpent) {
    const list = someOf(foreign.map(({ id, message }) => `${id.slice(0, 7)} "${subjectOf(message).trim()}"`));
    checkout.warn(
      `${branch} is left as it is, since a person made or changed ${list}. Merge it, or delete it to start afresh.`,
    );
    return { result: "held", commit: from, held: releases };
  }
  if (!prepared) {
    if (foreign.length > 0 || !(await proposal.hasOpenRequest())) return { result: "nothing", commit: null };
    await remote.push([{ ref, from, to: null }]);
    return { result: "deleted", commit: null };
  }

  const taken = prepared.tags.find(({ tag }) => refs.has(`refs/tags/${tag}`));
  if (taken) throw tagElsewhere(remote, taken.tag);
  if (theirs !== head)
    checkout.warn(`HEAD has commits that ${name}'s ${base} lacks, and the pull request holds them too`);
  const content = await proposalContent(git, prepared);
  const isSignedAsAsked = !prepared.stamp.sign || tip?.header.includes("\ngpgsig");
  if (tip?.message === content.message && isSignedAsAsked && foreign.length === 0)
    return { result: "same", commit: from };
  const commit = await commitProposal(git, prepared, content);
  const kept = `trailnote/kept-${from?.slice(0, 12)}`;
  const aside: RefUpdate[] = foreign.length > 0 ? [{ ref: `refs/heads/${kept}`, to: from }] : [];
  await remote.push([{ ref, from, to: commit }, ...aside]);
  if (aside.length > 0) checkout.warn(`${branch} had commits that ${base} may lack. They are now on ${name}'s ${kept}`);
  return { result: "pushed", commit };
}
