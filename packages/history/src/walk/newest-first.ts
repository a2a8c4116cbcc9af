import type { CommitNode } from "./commit-graph.js";

/** Among equal times, the commit that was read first. */
const isBefore = (a: CommitNode, b: CommitNode): boolean => a.time > b.time || (a.time === b.time && a.index < b.index);

/** A binary heap of commits. */
export class NewestFirst {
  private readonly heap: CommitNode[] = [];

  push(node: CommitNode): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && isBefore(node, heap[(at - 1) >> 1] as CommitNode); at = (at - 1) >> 1) {
      heap[at] = heap[(at - 1) >> 1] as CommitNode;
    }
    heap[at] = node;
  }

  pop(): CommitNode | undefined {
    const { heap } = this;
    const newest = heap[0];
    const last = heap.pop();
    if (!last || heap.length === 0) return newest;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1] as CommitNode, heap[child] as CommitNode)) child++;
      if (!isBefore(heap[child] as CommitNode, last)) break;
      heap[at] = heap[child] as CommitNode;
    }
    heap[at] = last;
    return newest;
  }
}
