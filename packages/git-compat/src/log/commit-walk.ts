import type { Commit } from "@trailnote/core";
import type { History, ScopeComparer } from "@trailnote/history";
import { DateQueue } from "@trailnote/history";
import type { Start } from "./read-starts.js";

export interface WalkOptions {
  readonly firstParent: boolean;
  /** Set if paths were given. */
  readonly compare: ScopeComparer | undefined;
  /** Whether to follow all the parents of a merge, even if it took the paths unchanged from one of them. */
  readonly fullHistory: boolean;
  readonly since: number;
}

/** A commit, with the state that the walk keeps for it. */
export interface Visit {
  readonly commit: Commit;
  source: string | undefined;
  isLeft: boolean;
  /** The parents that remain after history simplification. */
  parents: readonly string[];
  /** For each parent that was compared, whether the paths differ from it. Null if no paths were given. */
  changes: readonly boolean[] | null;
}

/**
 * Visits commits in git's default order: the next commit is the newest one that has a child that was already visited.
 */
export class CommitWalk {
  private readonly visits = new Map<string, Visit>();
  private readonly queue = new DateQueue<Visit>(({ commit }) => commit.committer.timestamp);
  /** The commits that are known so far to be excluded. As in git, this set can be incomplete during the walk. */
  private readonly excluded = new Set<string>();
  /** The queued commits that may still be shown. */
  private readonly pendingIncluded = new Set<string>();
  private readonly excludedStarts: ReadonlySet<string>;
  /** The exact set of commits in the range, regardless of their dates. Null if nothing is excluded. */
  private range: ReadonlySet<string> | null = null;

  constructor(
    private readonly history: History,
    private readonly starts: readonly Start[],
    private readonly options: WalkOptions,
  ) {
    this.excludedStarts = new Set(starts.flatMap(({ id, isExcluded }) => (isExcluded ? id : [])));
  }

  /** Yields commits lazily, reading only as far as the caller does. It can be used only if no revision is excluded. */
  async *stream(): AsyncGenerator<Visit> {
    await this.begin();
    for (let visit = this.queue.pop(); visit; visit = this.queue.pop()) {
      if (visit.commit.committer.timestamp < this.options.since) continue;
      await this.visitParents(visit);
      yield visit;
    }
  }

  async all(): Promise<Visit[]> {
    if (this.excludedStarts.size > 0) {
      const include = this.starts.flatMap(({ id, isExcluded }) => (isExcluded ? [] : id));
      this.range = new Set(
        (await this.history.range({ include, exclude: [...this.excludedStarts] })).map(({ id }) => id),
      );
    }
    await this.begin();
    const visited: Visit[] = [];
    while (this.pendingIncluded.size > 0) {
      const visit = this.queue.pop() as Visit;
      const { id, committer } = visit.commit;
      if (committer.timestamp < this.options.since) this.excluded.add(id);
      this.pendingIncluded.delete(id);
      await this.visitParents(visit);
      visited.push(visit);
    }
    return visited.filter(({ commit }) => this.isIncluded(commit.id));
  }

  /** Creates a visit for one commit, without following its parents. */
  async visitWithoutWalking(id: string, source?: string): Promise<Visit> {
    const commit = await this.history.commit(id);
    return { commit, source, isLeft: false, parents: commit.parents, changes: null };
  }

  visitOf(id: string): Visit | undefined {
    return this.visits.get(id);
  }

  /**
   * Whether the commit changed the paths. A difference from an excluded parent counts only if all the parents are
   * excluded.
   */
  changesPaths({ parents, changes }: Visit, isRelevant = (id: string) => this.isRelevant(id)): boolean {
    const relevant = changes?.filter((_, at) => isRelevant(parents[at] ?? ""));
    return (relevant?.length ? relevant : changes)?.includes(true) ?? true;
  }

  /** The commits at the boundary of the range are relevant, but their ancestors are not. */
  private isRelevant(id: string): boolean {
    return !this.excluded.has(id) || this.excludedStarts.has(id);
  }

  private isIncluded(id: string): boolean {
    return !this.excluded.has(id) && (this.range?.has(id) ?? true);
  }

  private async begin(): Promise<void> {
    for (const { id, source, isLeft = false } of this.starts) this.inherit(await this.enqueue(id), source, isLeft);
    this.exclude([...this.excludedStarts]);
  }

  private async visitParents(visit: Visit): Promise<void> {
    if (this.excluded.has(visit.commit.id)) {
      for (const id of visit.parents) this.exclude([id, ...(await this.enqueue(id)).parents]);
      return;
    }
    await this.simplify(visit);
    for (const id of this.options.firstParent ? visit.parents.slice(0, 1) : visit.parents) {
      this.inherit(await this.enqueue(id), visit.source, visit.isLeft);
    }
  }

  private inherit(visit: Visit, source: string | undefined, isLeft: boolean): void {
    visit.source ??= source;
    visit.isLeft ||= isLeft;
  }

  private async enqueue(id: string): Promise<Visit> {
    const known = this.visits.get(id);
    if (known) return known;
    const visit = await this.visitWithoutWalking(id);
    this.visits.set(id, visit);
    this.queue.push(visit);
    if (this.isIncluded(id)) this.pendingIncluded.add(id);
    return visit;
  }

  /** Excludes these commits, and those of their ancestors that the walk has already read. */
  private exclude(pending: string[]): void {
    for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
      if (this.excluded.has(id)) continue;
      this.excluded.add(id);
      this.pendingIncluded.delete(id);
      pending.push(...(this.visits.get(id)?.parents ?? []));
    }
  }

  /**
   * History simplification, as described in git-log(1): if the paths are the same in some parent, follow only the first
   * such parent.
   */
  async simplify(visit: Visit): Promise<void> {
    const { compare, firstParent, fullHistory } = this.options;
    if (!compare) return;
    const { commit } = visit;
    const changes: boolean[] = [];
    visit.changes = changes;
    for (const parent of commit.parents.length === 0 ? [null] : commit.parents.slice(0, firstParent ? 1 : undefined)) {
      const [differs = false] = await compare(commit, parent);
      changes.push(differs);
      if (differs || fullHistory || parent === null || !this.isRelevant(parent)) continue;
      visit.parents = [parent];
      visit.changes = [false];
      return;
    }
  }
}
