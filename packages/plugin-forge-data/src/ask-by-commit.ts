import type { PluginCommit } from "@trailnote/core";
import { type Answer, CLOCK_MARGIN, type Lookup } from "./cache.js";

/** Roughly how many commits one call asks about. */
const COMMITS_PER_CALL = 50;

/** Brings the cache up to date from a forge that reports which pull request brought in each commit. */
export async function askByCommit(commits: readonly PluginCommit[], lookup: Lookup): Promise<void> {
  const { merged, cache, progress } = lookup;
  const askedAt = Date.now();
  const isSettled = (answer: Answer | undefined): answer is Answer =>
    answer !== undefined && (answer.request !== null || answer.isFinal === true);
  const settled = commits.map(({ id }) => cache.commits.get(id)).filter(isSettled);
  const isCurrent = await takeEdits(settled, lookup);
  if (isCurrent) for (const answer of settled) answer.askedAt = askedAt;

  const wanted = commits.map(({ id }) => id).filter((id) => !isCurrent || !isSettled(cache.commits.get(id)));
  let count = commits.length - wanted.length;
  for await (const batch of merged.ofCommits?.(wanted) ?? []) {
    for (const [id, { request, authors }] of Object.entries(batch)) {
      if (request) cache.requests.set(request.number, request);
      const accounts = authors.flatMap(({ handle, email }) => (email ? { handle, email } : []));
      cache.commits.set(id, { request: request?.number ?? null, accounts, askedAt });
      progress(++count);
    }
    await cache.checkpoint();
  }

  const parentsOf = new Map(commits.map(({ id, parents }) => [id, parents]));
  const landed = new Set(commits.flatMap(({ id }) => (cache.commits.get(id)?.request ? id : [])));
  // The loop also visits the members that it adds.
  for (const id of landed) {
    const answer = parentsOf.has(id) ? cache.commits.get(id) : undefined;
    if (answer?.request === null) answer.isFinal = true;
    for (const parent of parentsOf.get(id) ?? []) landed.add(parent);
  }
}

/** Reads the pull requests that changed after these answers. Returns false if asking again would take fewer calls. */
async function takeEdits(answers: readonly Answer[], { merged, cache }: Lookup): Promise<boolean> {
  let calls = Math.floor(answers.length / COMMITS_PER_CALL);
  if (calls < 2) return false;
  const since = answers.reduce((oldest, { askedAt }) => Math.min(oldest, askedAt), Infinity) - CLOCK_MARGIN;
  for await (const { requests, reaches } of merged.list()) {
    for (const request of requests) if (cache.requests.has(request.number)) cache.requests.set(request.number, request);
    if (Date.parse(reaches) < since) break;
    if (--calls === 0) return false;
  }
  return true;
}
