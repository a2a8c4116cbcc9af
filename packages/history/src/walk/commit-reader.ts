import type { Commit } from "@trailnote/core";
import type { RawObject } from "../history.js";
import { bytesOf, type ObjectReader } from "../objects/object-reader.js";
import { parseCommit } from "../objects/parse-commit.js";
import { Signatures } from "../objects/parse-signature.js";
import type { Shortcuts } from "../store.js";

const PROGRESS_STEP = 256;
/** Compacting a commit takes time, so it is done only after this many commits, when memory could run short. */
const COMPACT_FROM = 100_000;

/** The parts of a commit that a walk needs. */
export interface WalkNode {
  readonly id: string;
  readonly parents: readonly string[];
  /** The committer's time, which orders walks. */
  readonly time: number;
  /**
   * Commits are numbered from 0 in the order in which they are found, so that a walk can keep its flags in an array.
   */
  readonly index: number;
  /** Undefined if the node came from the commit-graph and the commit itself has not been read. */
  readonly commit: Commit | undefined;
}

export interface CommitNode extends WalkNode {
  readonly commit: Commit;
}

const isRead = (node: WalkNode | undefined): node is CommitNode => node?.commit !== undefined;

/** Reads commits and caches them, so that each is parsed only once. */
export class CommitReader {
  private readonly nodes = new Map<string, WalkNode>();
  private readonly signatures = new Signatures();
  private count = 0;

  constructor(
    private readonly objects: ObjectReader,
    /** Parents that replace the stored ones: grafts, and an empty list at the boundary of a shallow clone. */
    private readonly grafts: ReadonlyMap<string, readonly string[]>,
    private readonly shortcuts: Shortcuts | undefined,
    private readonly onProgress?: (commitsRead: number) => void,
  ) {}

  known(id: string): WalkNode | undefined {
    return this.nodes.get(id);
  }

  /** Returns every commit that has been read, in the order in which they were found. */
  all(): Commit[] {
    return [...this.nodes.values()].filter(isRead).map(({ commit }) => commit);
  }

  /** Returns the node if it is available synchronously. */
  nodeNow(id: string): CommitNode | undefined {
    const known = this.nodes.get(id);
    if (isRead(known)) return known;
    const object = this.objects.readNow(id);
    return object && this.add(id, object, known);
  }

  /** Like `nodeNow`, for a commit that the walk only passes through. It uses the commit-graph if possible. */
  walkNodeNow(id: string): WalkNode | undefined {
    const known = this.nodes.get(id);
    const links = known ? undefined : this.shortcuts?.links(id);
    if (!links) return known ?? this.nodeNow(id);
    const node = { id, parents: links.parents, time: links.time, index: this.nodes.size, commit: undefined };
    this.nodes.set(id, node);
    return node;
  }

  async node(id: string): Promise<CommitNode> {
    return this.nodeNow(id) ?? this.addOnce(id, await this.objects.read(id));
  }

  async nodeIfCommit(id: string): Promise<CommitNode | null> {
    const known = this.nodes.get(id);
    if (isRead(known)) return known;
    const object = await this.objects.read(id);
    return object.type === "commit" ? this.addOnce(id, object) : null;
  }

  /** Another caller may have read the same commit while this one was waiting. */
  private addOnce(id: string, object: RawObject): CommitNode {
    const known = this.nodes.get(id);
    return isRead(known) ? known : this.add(id, object, known);
  }

  private add(id: string, object: RawObject, passed: WalkNode | undefined): CommitNode {
    const stored = parseCommit(id, bytesOf(id, object, "commit"), this.signatures, this.count >= COMPACT_FROM);
    const parents = this.grafts.size > 0 ? this.grafts.get(id) : undefined;
    const commit = parents ? { ...stored, parents } : stored;
    const index = passed?.index ?? this.nodes.size;
    const node = { id, parents: commit.parents, time: commit.committer.timestamp, index, commit };
    this.nodes.set(id, node);
    if (++this.count % PROGRESS_STEP === 0) this.onProgress?.(this.count);
    return node;
  }
}
