import { type MergedRequest, type PluginCommit, subjectOf } from "@trailnote/core";
import { accountsOf } from "./accounts.js";
import { CLOCK_MARGIN, type Lookup } from "./cache.js";
import { claimCommits } from "./claim-commits.js";

/** Brings the cache up to date from a forge that only lists its pull requests, each with the commit that it was merged as. */
export async function askByPage(commits: readonly PluginCommit[], lookup: Lookup): Promise<void> {
  const { merged, cache, progress } = lookup;
  const askedAt = Date.now();
  // A pull request is merged after its commits are made.
  const oldest = commits.reduce((time, { committer }) => Math.min(time, committer.timestamp * 1000), askedAt);
  await listSince(oldest - CLOCK_MARGIN, askedAt, lookup);

  async function subjectsOf({ number }: MergedRequest): Promise<readonly string[]> {
    if (!cache.subjects.has(number)) {
      const messages = (await merged.messages?.(number)) ?? [];
      cache.subjects.set(
        number,
        messages.map((message) => subjectOf(message).trim()),
      );
      progress(cache.requests.size + cache.subjects.size);
      await cache.checkpoint();
    }
    return cache.subjects.get(number) ?? [];
  }
  const requestOf = await claimCommits(commits, [...cache.requests.values()], subjectsOf);
  const accounts = accountsOf(commits, requestOf);
  for (const { id } of commits) {
    const [request, account, earlier] = [requestOf.get(id)?.number ?? null, accounts.get(id), cache.commits.get(id)];
    // A range that ends inside a pull request lacks its final commit, so keep the answer from an earlier range.
    const answer = request === null && earlier ? earlier : { request, accounts: account ? [account] : [] };
    cache.commits.set(id, { ...answer, askedAt });
  }
}

async function listSince(needed: number, now: number, { merged, cache, progress }: Lookup): Promise<void> {
  const known = cache.listed;
  let count = 0;
  for await (const { requests, reaches } of merged.list()) {
    for (const request of requests) cache.requests.set(request.number, request);
    count += requests.length;
    progress(count);
    const reached = Date.parse(reaches);
    if (!Number.isNaN(reached)) {
      const joins = known !== undefined && reached < known.to - CLOCK_MARGIN;
      cache.listed = { from: joins ? Math.min(reached, known.from) : reached, to: now };
      if (cache.listed.from < needed) return;
    }
    await cache.checkpoint();
  }
  cache.listed = { from: Number.MIN_SAFE_INTEGER, to: now };
}
