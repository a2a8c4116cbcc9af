import type { Commit } from "@trailnote/core";

/** Places in a `CommitGraph`, in ascending order, which is newest first. */
export type Indexes = Int32Array;

/** Stands for a parent that the graph does not hold. */
export const OUTSIDE = -1;

const INCLUDED = 1;
const EXCLUDED = 2;

/** A set of commits, newest first, with every commit before its parents whatever the clocks said. */
export class CommitGraph {
  readonly commits: readonly Commit[];
  /** Commits are first numbered as they were given, so that each id is looked up only once. */
  readonly #numbers = new Map<string, number>();
  /** The index of each number. */
  readonly #indexes: Int32Array;
  readonly #links: Links;
  /** Scratch space for `range`, which leaves it clear. */
  #marks: Uint8Array | undefined;

  constructor(given: readonly Commit[]) {
    const count = given.length;
    for (let number = 0; number < count; number++) this.#numbers.set((given[number] as Commit).id, number);
    const links = linksOf(given, this.#numbers);
    const order = parentsLast(oldestFirst(given), links);
    this.#indexes = new Int32Array(count);
    for (let index = 0; index < count; index++) this.#indexes[order[index] as number] = index;
    this.#links = renumbered(links, order, this.#indexes);
    this.commits = Array.from(order, (number) => given[number] as Commit);
  }

  at(index: number): Commit {
    return this.commits[index] as Commit;
  }

  has(id: string): boolean {
    return this.#numbers.has(id);
  }

  /** `OUTSIDE` if the graph does not hold the commit. */
  indexOf(id: string): number {
    return this.#indexes[this.#numbers.get(id) ?? -1] ?? OUTSIDE;
  }

  all(): Indexes {
    return new Int32Array(this.commits.length).map((_, index) => index);
  }

  parentCount(index: number): number {
    const { starts } = this.#links;
    return (starts[index + 1] as number) - (starts[index] as number);
  }

  /** The index of a commit's first parent, or of a later one. `OUTSIDE` if there is none in the graph. */
  parent(index: number, which = 0): number {
    const { starts, parents } = this.#links;
    return which < this.parentCount(index) ? (parents[(starts[index] as number) + which] as number) : OUTSIDE;
  }

  parents(index: number): number[] {
    return Array.from({ length: this.parentCount(index) }, (_, which) => this.parent(index, which));
  }

  /** The commits that `include` reaches and `exclude` does not. The search stops at the last of them. */
  range(include: readonly number[], exclude: readonly number[]): Indexes {
    this.#marks ??= new Uint8Array(this.commits.length);
    const marks = this.#marks;
    const { starts, parents } = this.#links;
    let [first, last, waiting] = [marks.length, 0, 0];
    function mark(index: number, value: number): void {
      if (index === OUTSIDE || (marks[index] as number) >= value) return;
      if (value === INCLUDED) waiting++;
      else if (marks[index] === INCLUDED) waiting--;
      marks[index] = value;
      if (index < first) first = index;
      if (index > last) last = index;
    }
    for (const index of include) mark(index, INCLUDED);
    for (const index of exclude) mark(index, EXCLUDED);

    const found: number[] = [];
    for (let index = first; waiting > 0; index++) {
      const value = marks[index] as number;
      if (value === 0) continue;
      if (value === INCLUDED) {
        found.push(index);
        waiting--;
      }
      const end = starts[index + 1] as number;
      for (let at = starts[index] as number; at < end; at++) mark(parents[at] as number, value);
    }
    marks.fill(0, first, last + 1);
    return new Int32Array(found);
  }
}

/** The position of an index in the list, or -1. */
export function positionIn(indexes: Indexes, index: number): number {
  let [low, high] = [0, indexes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((indexes[middle] as number) < index) low = middle + 1;
    else high = middle;
  }
  return indexes[low] === index ? low : -1;
}

/** Each commit's parents are the run in `parents` from its entry in `starts` up to the next commit's entry. */
interface Links {
  readonly starts: Int32Array;
  readonly parents: Int32Array;
}

function linksOf(commits: readonly Commit[], numbers: ReadonlyMap<string, number>): Links {
  const starts = new Int32Array(commits.length + 1);
  const parents = new Int32Array(commits.reduce((sum, commit) => sum + commit.parents.length, 0));
  for (let number = 0, count = 0; number < commits.length; number++) {
    for (const id of (commits[number] as Commit).parents) parents[count++] = numbers.get(id) ?? OUTSIDE;
    starts[number + 1] = count;
  }
  return { starts, parents };
}

function renumbered(links: Links, order: Int32Array, indexes: Int32Array): Links {
  const starts = new Int32Array(links.starts.length);
  const parents = new Int32Array(links.parents.length);
  for (let index = 0, count = 0; index < order.length; index++) {
    const number = order[index] as number;
    for (let at = links.starts[number] as number; at < (links.starts[number + 1] as number); at++) {
      const parent = links.parents[at] as number;
      parents[count++] = parent === OUTSIDE ? OUTSIDE : (indexes[parent] as number);
    }
    starts[index + 1] = count;
  }
  return { starts, parents };
}

/** Fills the order from its end, and adds each commit as soon as its parents are in. */
function parentsLast(byDate: readonly number[], { starts, parents }: Links): Int32Array {
  const [NEW, OPENED, PLACED] = [0, 1, 2];
  const state = new Uint8Array(byDate.length);
  const order = new Int32Array(byDate.length);
  const stack: number[] = [];
  let free = byDate.length;
  for (const oldest of byDate) {
    for (let number: number | undefined = oldest; number !== undefined; number = stack.pop()) {
      if (state[number] === OPENED) {
        state[number] = PLACED;
        order[--free] = number;
      } else if (state[number] === NEW) {
        state[number] = OPENED;
        stack.push(number);
        const end = starts[number + 1] as number;
        for (let at = starts[number] as number; at < end; at++) {
          const parent = parents[at] as number;
          if (parent !== OUTSIDE && state[parent] === NEW) stack.push(parent);
        }
      }
    }
  }
  return order;
}

function oldestFirst(commits: readonly Commit[]): number[] {
  const times = commits.map(({ committer }) => committer.timestamp);
  // A walk gives commits nearly newest first, and the sort is quick on what is nearly in order.
  const numbers = commits.map((_, number) => commits.length - 1 - number);
  return numbers.sort(
    (a, b) =>
      (times[a] as number) - (times[b] as number) || ((commits[a] as Commit).id < (commits[b] as Commit).id ? -1 : 1),
  );
}
