import type { Guess } from "@trailnote/core";

const ID = String.raw`(CVE-\d{4}-\d{4,9}|GHSA(?:-[a-z\d]{4}){3})\b`;
const NAMED = new RegExp(String.raw`\b${ID}`, "i");
/** Matches "This fixes CVE-…", "Bug: https://…/CVE-….html", or an advisory id on a line of its own. */
const FIXED = new RegExp(
  String.raw`\b(?:fix(?:e[sd])?|address(?:es)?|closes|resolves|bug):?\s(?:https://\S{1,200}/)?${ID}|^\[?${ID}\]?\r?$`,
  "im",
);
const PRIVATE_FORK = /^Merge (?:commit from fork|pull request from GHSA-)/;

const security = (evidence: string): Guess => ({ section: "security", evidence });

export function namedAdvisory(subject: string): Guess | undefined {
  const id = NAMED.exec(subject)?.[1];
  return id ? security(`the advisory ${id}`) : undefined;
}

/**
 * A body often mentions an advisory only for comparison, so it counts only if the body says that the commit fixes it.
 */
export function fixedAdvisory(message: string): Guess | undefined {
  const [, said, alone] = (NAMED.test(message) && FIXED.exec(message)) || [];
  return said || alone ? security(`the advisory ${said ?? alone} in its body`) : undefined;
}

export const privateFork = (message: string): Guess | undefined =>
  PRIVATE_FORK.test(message) ? security("the merge of an advisory's private fork") : undefined;
