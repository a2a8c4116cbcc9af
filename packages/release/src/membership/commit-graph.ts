import type { Commit } from "@trailnote/core";

/** A set of commits, newest first, with every commit before its parents whatever the clocks said. */
export class CommitGraph {
  readonly commits: readonly Commit[];
  readonly #index = new Map<string, number>();

  constructor(commits: readonly Commit[]) {
    const byDate = commits.toSorted((a, b) => a.committer.timestamp - b.committer.timestamp || (a.id < b.id ? -1 : 1));
    for (const [at, { id }] of byDate.entries()) this.#index.set(id, at);

    const ordered: Commit[] = [];
    const [NEW, OPENED, PLACED] = [0, 1, 2];
    const state = new Uint8Array(byDate.length);
    const stack: number[] = [];
    for (let oldest = 0; oldest < byDate.length; oldest++) {
      for (let at: number | undefined = oldest; at !== undefined; at = stack.pop()) {
        const commit = byDate[at] as Commit;
        if (state[at] === OPENED) {
          state[at] = PLACED;
          ordered.push(commit);
        } else if (state[at] === NEW) {
          state[at] = OPENED;
          stack.push(at);
          for (const parent of commit.parents) {
            const position = this.#index.get(parent);
            if (position !== undefined && state[position] === NEW) stack.push(position);
          }
        }
      }
    }
    this.commits = ordered.reverse();
    for (const [at, { id }] of this.commits.entries()) this.#index.set(id, at);
  }

  has(id: string): boolean {
    return this.#index.has(id);
  }

  indexOf(id: string): number | undefined {
    return this.#index.get(id);
  }
}
