import TinyQueue from "tinyqueue";

/**
 * A priority queue that returns the newest item first. Items with the same time come out in the order in which they
 * were added.
 */
export class DateQueue<Item> {
  readonly #heap = new TinyQueue<{ item: Item; time: number; turn: number }>(
    [],
    (a, b) => b.time - a.time || a.turn - b.turn,
  );
  #turns = 0;

  constructor(private readonly timeOf: (item: Item) => number) {}

  get size(): number {
    return this.#heap.length;
  }

  /** Returns all the items, in no particular order. */
  items(): Item[] {
    return this.#heap.data.map(({ item }) => item);
  }

  push(item: Item): void {
    this.#heap.push({ item, time: this.timeOf(item), turn: this.#turns++ });
  }

  peek(): Item | undefined {
    return this.#heap.peek()?.item;
  }

  pop(): Item | undefined {
    return this.#heap.pop()?.item;
  }
}
