import type { Commit } from "@trailnote/core";

/**
 * Splits a release along the first parents of `tip`: each commit of that line, with the commits that it
 * merged in. A commit that several merges reach goes to the oldest.
 */
export function branchesOf(commits: readonly Commit[], tip: string): Map<string, Commit[]> {
  const unclaimed = new Map(commits.map((commit) => [commit.id, commit]));
  const line: Commit[] = [];
  for (let commit = unclaimed.get(tip); commit; commit = unclaimed.get(commit.parents[0] ?? "")) {
    line.push(commit);
    unclaimed.delete(commit.id);
  }
  const branches = new Map<string, Commit[]>();
  for (const { id, parents } of line.reverse()) {
    const branch: Commit[] = [];
    const stack = parents.slice(1);
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      const commit = unclaimed.get(next);
      if (!commit) continue;
      unclaimed.delete(next);
      branch.push(commit);
      stack.push(...commit.parents);
    }
    branches.set(id, branch);
  }
  return branches;
}
