import type { Commit } from "@trailnote/core";

const INCLUDED = 1;
const EXCLUDED = 2;

/** A set of commits, newest first, with every commit before its parents whatever the clocks said. */
export class CommitGraph {
  readonly commits: readonly Commit[];
  /** Commits are numbered as they were given, so that each id is looked up only once. */
  readonly #numbers = new Map<string, number>();
  /** By number, the place in `commits`. */
  readonly #places: Int32Array;
  /** The links between places. */
  readonly #starts: Int32Array;
  readonly #parents: Int32Array;
  /** For `range`, which leaves them clear. */
  #marks: Uint8Array | undefined;

  constructor(given: readonly Commit[]) {
    const count = given.length;
    for (let number = 0; number < count; number++) this.#numbers.set((given[number] as Commit).id, number);
    const { starts, parents } = linksOf(given, this.#numbers);
    const order = sorted(oldestFirst(given), { starts, parents });
    const commits = new Array<Commit>(count);
    this.#places = new Int32Array(count);
    this.#starts = new Int32Array(count + 1);
    this.#parents = new Int32Array(parents.length);
    for (let place = 0; place < count; place++) this.#places[order[place] as number] = place;
    for (let place = 0, filled = 0; place < count; place++) {
      const number = order[place] as number;
      commits[place] = given[number] as Commit;
      for (let at = starts[number] as number; at < (starts[number + 1] as number); at++) {
        this.#parents[filled++] = this.#places[parents[at] as number] as number;
      }
      this.#starts[place + 1] = filled;
    }
    this.commits = commits;
  }

  has(id: string): boolean {
    return this.#numbers.has(id);
  }

  indexOf(id: string): number | undefined {
    return this.#places[this.#numbers.get(id) ?? -1];
  }

  /** Adds the places of a commit's parents to a list. */
  addParents(place: number, list: number[]): void {
    const end = this.#starts[place + 1] as number;
    for (let at = this.#starts[place] as number; at < end; at++) list.push(this.#parents[at] as number);
  }

  /** The commits of the set that `include` reaches and `exclude` does not. It reads no further than the last of them. */
  range(include: readonly string[], exclude: readonly string[]): Commit[] {
    this.#marks ??= new Uint8Array(this.commits.length);
    const marks = this.#marks;
    const wanted = this.#placesOf(include);
    const unwanted = this.#placesOf(exclude);
    for (const place of wanted) marks[place] = INCLUDED;
    for (const place of unwanted) marks[place] = EXCLUDED;
    let waiting = new Set(wanted.filter((place) => marks[place] === INCLUDED)).size;

    const found: Commit[] = [];
    const [starts, parents] = [this.#starts, this.#parents];
    const first = Math.min(...wanted, ...unwanted);
    let last = Math.max(...wanted, ...unwanted);
    for (let place = first; waiting > 0; place++) {
      const mark = marks[place] as number;
      if (mark === 0) continue;
      if (mark === INCLUDED) {
        found.push(this.commits[place] as Commit);
        waiting--;
      }
      for (let at = starts[place] as number, end = starts[place + 1] as number; at < end; at++) {
        const parent = parents[at] as number;
        if ((marks[parent] as number) >= mark) continue;
        if (mark === INCLUDED) waiting++;
        else if (marks[parent] === INCLUDED) waiting--;
        marks[parent] = mark;
        if (parent > last) last = parent;
      }
    }
    marks.fill(0, first, last + 1);
    return found;
  }

  #placesOf(ids: readonly string[]): number[] {
    return ids.map((id) => this.indexOf(id)).filter((place) => place !== undefined);
  }
}

/** Each commit's parents within the set, as a run in `parents` from its entry in `starts` up to the next one's. */
interface Links {
  readonly starts: Int32Array;
  readonly parents: Int32Array;
}

function linksOf(commits: readonly Commit[], numbers: ReadonlyMap<string, number>): Links {
  const starts = new Int32Array(commits.length + 1);
  const parents = new Int32Array(commits.reduce((sum, commit) => sum + commit.parents.length, 0));
  for (let number = 0, count = 0; number < commits.length; number++) {
    for (const id of (commits[number] as Commit).parents) {
      const parent = numbers.get(id);
      if (parent !== undefined) parents[count++] = parent;
    }
    starts[number + 1] = count;
  }
  return { starts, parents };
}

/** Fills the order from its end, each commit as soon as its parents are in. */
function sorted(byDate: readonly number[], { starts, parents }: Links): Int32Array {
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
          if (state[parent] === NEW) stack.push(parent);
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
