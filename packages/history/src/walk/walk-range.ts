// Finds the commits in a range. The included and the excluded side are walked together, newest first, until no included
// commit is left to open. At that point the included commits are only candidates: if a commit has a wrong date, the
// excluded side may still reach them. So the excluded side continues until the parent links prove that it cannot reach
// a candidate, or until a large number of consecutive commits (the margin) are older than every candidate.
import type { Commit } from "@trailnote/core";
import type { Range } from "../history.js";
import type { CommitReader, WalkNode } from "./commit-reader.js";
import { DateQueue } from "./date-queue.js";

/** Git's margin is 5 commits. This larger one costs time only if the proof fails, as it does on git/git. */
const MARGIN = 1000;
/** A wrong clock usually shows up as a jump in the dates, so a larger margin is used after one. */
const MARGIN_AFTER_JUMP = 5000;
const JUMP = 30 * 24 * 3600;

/**
 * The number of steps that one attempt at the proof may take for each commit seen. This keeps the walk's time linear.
 */
const PROOF_EFFORT = 32;

const SEEN = 1;
const EXCLUDED = 2;
/**
 * A commit is opened once its parents have been seen. The commits that are seen but not yet opened form the frontier.
 */
const OPENED = 4;

export async function walkRange(commits: CommitReader, range: Range): Promise<Commit[]> {
  const walk = new RangeWalk(commits, range.stopAt);
  for (const id of range.exclude ?? []) walk.add(await commits.node(id), true);
  for (const id of range.include) walk.add(await commits.node(id), false);
  await walk.findCandidates();
  await walk.settleExclusions();
  // Every candidate has been read. Only excluded commits can come from the commit-graph alone.
  return walk.candidates().map(({ commit }) => commit as Commit);
}

class RangeWalk {
  private marks = new Uint8Array(1024);
  private byDate = new DateQueue<WalkNode>(({ time }) => time);
  private readonly seenIncluded: WalkNode[] = [];
  /** In the order in which they were found to be excluded. */
  private readonly seenExcluded: WalkNode[] = [];
  private frontierSize = 0;
  private includedOnFrontier = 0;
  private margin = MARGIN;
  private lastTime = 0;

  constructor(
    private readonly commits: CommitReader,
    private readonly stopAt: ReadonlySet<string> | undefined,
  ) {}

  add(node: WalkNode, fromExcluded: boolean): void {
    if (this.has(node, SEEN)) {
      if (fromExcluded) this.exclude(node);
      return;
    }
    if (node.index >= this.marks.length) {
      const grown = new Uint8Array(2 * node.index);
      grown.set(this.marks);
      this.marks = grown;
    }
    const isExcluded = fromExcluded || this.stopAt?.has(node.id);
    this.mark(node, isExcluded ? SEEN | EXCLUDED : SEEN);
    (isExcluded ? this.seenExcluded : this.seenIncluded).push(node);
    if (!isExcluded) this.includedOnFrontier++;
    this.frontierSize++;
    this.byDate.push(node);
  }

  candidates(): WalkNode[] {
    return this.seenIncluded.filter((node) => !this.has(node, EXCLUDED));
  }

  /**
   * Before the next included commit is opened, every newer excluded commit must be opened, unless one of them turns out
   * to reach it first. Opening the oldest of them first finds that out soonest: from git/git's latest tag, it reaches a
   * tag from three years earlier in a few hundred steps.
   */
  async findCandidates(): Promise<void> {
    const due = new DateQueue<WalkNode>(({ time }) => -time);
    while (this.includedOnFrontier > 0) {
      while (this.has(this.byDate.peek() as WalkNode, EXCLUDED)) due.push(this.byDate.pop() as WalkNode);
      const node = due.pop() ?? (this.byDate.pop() as WalkNode);
      const isExcluded = this.open(node);
      for (const id of node.parents)
        this.add(this.nodeNow(id, isExcluded) ?? (await this.commits.node(id)), isExcluded);
    }
  }

  async settleExclusions(): Promise<void> {
    if (this.frontierSize === 0 || this.isProvablySettled()) return;
    // Commits that are already opened are queued again, so that a jump in their dates is noticed.
    this.byDate = new DateQueue(({ time }) => time);
    for (const node of [...this.candidates(), ...this.seenExcluded]) this.byDate.push(node);
    const oldest = this.candidates().reduce((time, node) => Math.min(time, node.time), Infinity);
    let longestWaiting = 0;
    let [beyond, nextProof] = [0, 1];
    for (let step = 0, quiet = 0; this.frontierSize > 0 && quiet < this.margin; step++) {
      if (beyond === nextProof) {
        if (this.isProvablySettled()) return;
        nextProof = 4 * beyond + 1;
      }
      // A commit whose date is far too early would never reach the front of the queue, so every fourth step takes the
      // commit that has waited longest.
      let node: WalkNode;
      do node = step % 4 === 0 ? (this.seenExcluded[longestWaiting++] as WalkNode) : this.nextByDate();
      while (this.has(node, OPENED));
      const excludedBefore = this.seenExcluded.length - this.frontierSize;
      this.open(node);
      for (const id of node.parents) this.add(this.nodeNow(id, true) ?? (await this.commits.node(id)), true);
      const tookCandidates = this.seenExcluded.length - this.frontierSize > excludedBefore + 1;
      if (node.time < oldest) beyond++;
      quiet = node.time >= oldest || tookCandidates ? 0 : quiet + 1;
    }
  }

  /**
   * Tries to prove that no more candidates can be excluded. Any commit that reaches a candidate also reaches a bottom
   * candidate, which is one that has no candidate as a parent. No commit can reach its own descendant, so the result is
   * final once every commit on the frontier is known to be an ancestor of every bottom candidate.
   */
  private isProvablySettled(): boolean {
    let effort = PROOF_EFFORT * (this.seenIncluded.length + this.seenExcluded.length);
    for (const bottom of this.candidates()) {
      const parents = this.parentsOf(bottom);
      if (!parents.every((parent) => this.has(parent, EXCLUDED))) continue;
      const beneath = new Set(parents);
      let onFrontier = 0;
      for (const node of beneath) {
        if (this.has(node, OPENED)) for (const parent of this.parentsOf(node)) beneath.add(parent);
        else onFrontier++;
      }
      effort -= beneath.size;
      if (onFrontier < this.frontierSize || effort < 0) return false;
    }
    return true;
  }

  private nodeNow(id: string, isExcluded: boolean): WalkNode | undefined {
    return isExcluded ? this.commits.walkNodeNow(id) : this.commits.nodeNow(id);
  }

  private nextByDate(): WalkNode {
    const node = this.byDate.pop() as WalkNode;
    if (Math.abs(node.time - (this.lastTime || node.time)) > JUMP) this.margin = MARGIN_AFTER_JUMP;
    this.lastTime = node.time;
    if (this.has(node, OPENED) && this.parentsOf(node).some(({ time }) => time - node.time > JUMP)) {
      this.margin = MARGIN_AFTER_JUMP;
    }
    return node;
  }

  /** Removes a commit from the frontier, and returns whether it is excluded. */
  private open(node: WalkNode): boolean {
    const isExcluded = this.has(node, EXCLUDED);
    this.mark(node, OPENED);
    this.frontierSize--;
    if (!isExcluded) this.includedOnFrontier--;
    return isExcluded;
  }

  /** Excludes a commit and all of its ancestors that have been seen. */
  private exclude(start: WalkNode): void {
    const pending = [start];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (this.has(node, EXCLUDED)) continue;
      this.mark(node, EXCLUDED);
      this.seenExcluded.push(node);
      if (this.has(node, OPENED)) for (const parent of this.parentsOf(node)) pending.push(parent);
      else this.includedOnFrontier--;
    }
  }

  /** Call this only for a commit that has been opened. */
  private parentsOf(node: WalkNode): WalkNode[] {
    return node.parents.map((id) => this.commits.known(id) as WalkNode);
  }

  private has(node: WalkNode, mark: number): boolean {
    return ((this.marks[node.index] ?? 0) & mark) !== 0;
  }

  private mark(node: WalkNode, mark: number): void {
    this.marks[node.index] = (this.marks[node.index] as number) | mark;
  }
}
