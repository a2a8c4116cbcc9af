import { type MergedRequest, type PluginCommit, subjectOf } from "@trailnote/core";

const titleOf = ({ message }: PluginCommit): string => subjectOf(message).trim();

export const isSquashOf = (commit: PluginCommit, request: MergedRequest): boolean =>
  request.isSquash === true || titleOf(commit).endsWith(`(${request.reference})`);

/**
 * Finds the pull request that brought in each commit. A merge brings in its branch, except for commits that an earlier
 * pull request merged into that branch. A rebase or a fast-forward does not record where it began, so `subjectsOf` is
 * called if that is unclear.
 */
export async function claimCommits(
  commits: readonly PluginCommit[],
  requests: readonly MergedRequest[],
  subjectsOf: (request: MergedRequest) => Promise<readonly string[]>,
): Promise<Map<string, MergedRequest>> {
  const latestFirst = requests.toSorted((a, b) => Date.parse(b.mergedAt) - Date.parse(a.mergedAt));
  const landed = new Map(latestFirst.map((request) => [request.landedAs, request]));
  const unseen = new Map(commits.map((commit) => [commit.id, commit]));
  const claims = new Map<string, MergedRequest>();

  async function claimRebased(line: readonly PluginCommit[], last: number, request: MergedRequest): Promise<void> {
    const isFree = (commit: PluginCommit | undefined): commit is PluginCommit =>
      commit !== undefined && commit.parents.length < 2 && !landed.has(commit.id);
    if (!isFree(line[last - 1])) return;
    const left = [...(await subjectsOf(request))];
    for (let at = last, commit = line[at]; commit && (at === last || isFree(commit)); commit = line[--at]) {
      const found = left.indexOf(titleOf(commit));
      if (found < 0) return;
      left.splice(found, 1);
      claims.set(commit.id, request);
    }
  }

  async function claimLine(tip: string, outer: MergedRequest | undefined): Promise<void> {
    const line = takeFirstParents(unseen, tip);
    for (const [at, commit] of line.entries()) {
      const own = landed.get(commit.id);
      const request = own ?? outer;
      if (request) claims.set(commit.id, request);
      if (own && commit.parents.length < 2 && !isSquashOf(commit, own)) await claimRebased(line, at, own);
      for (const parent of commit.parents.slice(1)) await claimLine(parent, request);
    }
  }

  const parents = new Set(commits.flatMap((commit) => commit.parents));
  for (const { id } of commits) if (!parents.has(id)) await claimLine(id, undefined);
  return claims;
}

/** Removes `tip` and its first parents from `unseen`, and returns them oldest first. */
export function takeFirstParents(unseen: Map<string, PluginCommit>, tip: string): PluginCommit[] {
  const line: PluginCommit[] = [];
  for (let commit = unseen.get(tip); commit; commit = unseen.get(commit.parents[0] ?? "")) {
    line.push(commit);
    unseen.delete(commit.id);
  }
  return line.reverse();
}
