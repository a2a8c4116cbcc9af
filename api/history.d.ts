import { AnnotatedTag, Commit, Pathspec, Signature } from "@trailnote/core";

type Backend = "embedded" | "git";
interface ConfigEntry {
  readonly name: string;
  readonly value: string | null;
  readonly scope: "system" | "global" | "local" | "worktree" | "command";
  readonly file?: string | undefined;
}
interface GitConfig {
  readonly entries: readonly ConfigEntry[];
  get(name: string): string | undefined;
  getAll(name: string): string[];
  getBoolean(name: string): boolean | undefined;
}
interface RepositoryLocation {
  readonly gitDir: string;
  readonly commonDir: string;
  readonly workTree: string | null;
}
interface Ref {
  readonly name: string;
  readonly id: string;
  readonly peeled: string;
}
interface ReflogEntry {
  readonly id: string;
  readonly who: Signature;
  readonly message: string;
}
interface RawObject {
  readonly type: "commit" | "tree" | "blob" | "tag";
  readonly bytes: Uint8Array;
}
interface Range {
  readonly include: readonly string[];
  readonly exclude?: readonly string[];
  readonly stopAt?: ReadonlySet<string>;
}
interface SimulatedMerge {
  readonly base: string;
  readonly head: string;
  readonly squash: boolean;
  readonly message: string;
  readonly author: Signature;
}
interface PathScope {
  readonly paths: readonly string[];
  readonly exclude?: readonly string[];
  readonly pathspecs?: readonly Pathspec[];
}
type ScopeComparer = (commit: Commit, parent: string | null) => Promise<boolean[]>;
interface History {
  readonly backend: Backend;
  readonly location: RepositoryLocation;
  readonly config: GitConfig;
  readonly shallow: ReadonlySet<string>;
  head(symbolicRef?: string): Promise<{
    ref: string | null;
    id: string | null;
  }>;
  refs(prefix?: string): Promise<Ref[]>;
  resolve(revision: string): Promise<string>;
  resolveObject?(revision: string): Promise<string>;
  find(revision: string): Promise<string | null>;
  resolveRange(expressions: readonly string[]): Promise<Range>;
  abbreviate(id: string, minimum?: number): string;
  reflog(ref: string): Promise<ReflogEntry[]>;
  object(id: string): Promise<RawObject>;
  commit(id: string): Promise<Commit>;
  commitOrNull(id: string): Promise<Commit | null>;
  tag(id: string): Promise<AnnotatedTag>;
  file(commit: string, path: string): Promise<Uint8Array | null>;
  files(commit: string, enter?: (folder: string) => boolean): Promise<string[]>;
  notes(ref?: string): Promise<ReadonlyMap<string, string>>;
  range(range: Range): Promise<Commit[]>;
  changedPaths?(commit: Commit): Promise<string[]>;
  formerFolder?(commit: Commit, parent: string, sought: {
    readonly folder: string;
    readonly name: string;
    readonly likely: readonly string[];
  }): Promise<string | null>;
  simulateMerge?(merge: SimulatedMerge): Promise<string | null>;
  compareScopes(scopes: readonly PathScope[]): ScopeComparer;
  remoteUrl(name?: string): Promise<string | null>;
  close(): Promise<void>;
}
type Environment = Readonly<Record<string, string | undefined>>;
interface Surroundings {
  readonly cwd: string;
  readonly env?: Environment | undefined;
}
declare function locateRepository({
  cwd,
  env
}: Surroundings): RepositoryLocation | null;
declare function readGitConfig({
  cwd,
  env
}: Surroundings): GitConfig;
interface GitOptions extends Surroundings {
  readonly input?: string | Uint8Array | undefined;
  readonly signal?: AbortSignal | undefined;
}
interface GitResult {
  readonly status: number | null;
  readonly stdout: Uint8Array;
  readonly stderr: string;
}
declare function runGit(args: readonly string[], {
  cwd,
  env,
  input,
  signal
}: GitOptions): Promise<GitResult | null>;
interface OpenOptions extends Surroundings {
  readonly backend?: Backend | "auto" | undefined;
  readonly onProgress?: ((commitsRead: number) => void) | undefined;
}
declare function openHistory(options: OpenOptions): Promise<Required<History>>;
declare class DateQueue<Item> {
  #private;
  private readonly timeOf;
  constructor(timeOf: (item: Item) => number);
  get size(): number;
  items(): Item[];
  push(item: Item): void;
  peek(): Item | undefined;
  pop(): Item | undefined;
}
export { Backend, ConfigEntry, DateQueue, type Environment, GitConfig, type GitOptions, type GitResult, History, type OpenOptions, PathScope, Range, RawObject, Ref, ReflogEntry, RepositoryLocation, ScopeComparer, SimulatedMerge, type Surroundings, locateRepository, openHistory, readGitConfig, runGit };