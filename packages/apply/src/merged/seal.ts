import type { Commit } from "@trailnote/core";
import { digest } from "../transaction/journal.js";

export const OUR_BRANCHES = "refs/heads/trailnote/";
/** Before the name of the branch that the release is for. */
export const PROPOSAL_BRANCH = `${OUR_BRANCHES}release-`;

// `Proposal: <parent> <digest>` ends the message of a proposed commit. An amend or a rebase keeps the message,
// and any author may be the one that CI uses, so only this tells our commit from one that a person has changed.
const SEAL = /^Proposal: ([\da-f]{40,64}) [\da-f]{12}$/m;

export function sealed(message: string, tree: string, parent: string): string {
  return `${message}Proposal: ${parent} ${digest(Buffer.from(`${tree}\n${message}`)).slice(0, 12)}\n`;
}

export function isSealed({ message, tree, parents }: Pick<Commit, "message" | "tree" | "parents">): boolean {
  return message === sealed(message.slice(0, SEAL.exec(message)?.index), tree, parents.join());
}

/** The commit that a proposal was built on. */
export const proposalBase = (message: string): string | undefined => SEAL.exec(message)?.[1];
