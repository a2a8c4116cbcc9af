import type { Account, Identity, MergedRequest, PluginCommit } from "@trailnote/core";
import { isSquashOf } from "./claim-commits.js";

const plain = (text = ""): string =>
  text
    .normalize("NFKD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();

function isSamePerson({ name, email }: Identity, account: Account): boolean {
  const names = [account.name, account.handle].map(plain).filter(Boolean);
  const isNamed = [name, email.split("@")[0]].some((one) => names.includes(plain(one)));
  return isNamed || email.toLowerCase() === account.email?.toLowerCase();
}

/**
 * Finds the account of each commit's author, by commit id, on a forge that reports only who opened a pull request. People
 * also open pull requests for the work of others. So the account counts only for a squash, for the same name or address,
 * or if it has no name to compare and has only ever brought in the work of one person.
 */
export function accountsOf(
  commits: readonly PluginCommit[],
  requestOf: ReadonlyMap<string, MergedRequest>,
): Map<string, { handle: string; email: string }> {
  const work = commits.flatMap((commit) => {
    const request = commit.parents.length < 2 ? requestOf.get(commit.id) : undefined;
    return request?.author ? { commit, request, account: request.author } : [];
  });
  const brought = new Map<string, Set<string>>();
  for (const { commit, account } of work) {
    brought.set(account.handle, (brought.get(account.handle) ?? new Set()).add(plain(commit.author.name)));
  }
  const own = work.filter(({ commit, request, account }) => {
    const isNameless = [plain(account.handle), ""].includes(plain(account.name));
    if (isNameless && brought.get(account.handle)?.size === 1) return true;
    return isSquashOf(commit, request) || isSamePerson(commit.author, account);
  });
  return new Map(own.map(({ commit, account }) => [commit.id, { handle: account.handle, email: commit.author.email }]));
}
