import type { Commit } from "@trailnote/core";
import { digest } from "../transaction/journal.js";

export const OUR_BRANCHES = "refs/heads/trailnote/";
/** The prefix of a release pull request's branch. The name of the base branch follows it. */
export const PROPOSAL_BRANCH = `${OUR_BRANCHES}release-`;

// The message of a proposed commit ends in `Proposal: <parent> <digest>`. An amend or a rebase keeps the message, and
// CI may use any author, so only the digest shows whether a person has changed the commit.
const SEAL = /^Proposal: ([\da-f]{40,64}) [\da-f]{12}$/m;

export function sealed(message: string, tree: string, parent: string): string {
  return `${message}Proposal: ${parent} ${digest(Buffer.from(`${tree}\n${message}`)).slice(0, 12)}\n`;
}

export function isSealed({ message, tree, parents }: Pick<Commit, "message" | "tree" | "parents">): boolean {
  return message === sealed(message.slice(0, SEAL.exec(message)?.index), tree, parents.join());
}

/** The commit that a proposal was built on. */
export const proposalBase = (message: string): string | undefined => SEAL.exec(message)?.[1];
