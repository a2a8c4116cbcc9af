import type { Commit } from "@trailnote/core";

export interface MainLine {
  /** The first-parent commits, starting at the tip. */
  readonly commits: readonly Commit[];
  /** For each commit, the index in `commits` of the commit that brought it into this line. */
  readonly broughtAt: ReadonlyMap<string, number>;
}

export function mainLine(all: readonly Commit[], tip: string): MainLine {
  const byId = new Map(all.map((commit) => [commit.id, commit]));
  const commits: Commit[] = [];
  for (let commit = byId.get(tip); commit; commit = byId.get(commit.parents[0] ?? "")) commits.push(commit);

  const broughtAt = new Map<string, number>();
  for (const [at, start] of [...commits.entries()].reverse()) {
    const waiting = [start.id];
    for (const id of waiting) {
      const commit = byId.get(id);
      if (!commit || broughtAt.has(id)) continue;
      broughtAt.set(id, at);
      waiting.push(...commit.parents);
    }
  }
  return { commits, broughtAt };
}
