import { FsClient } from "isomorphic-git";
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
interface BrowserOptions {
  readonly fs: FsClient;
  readonly dir?: string | undefined;
  readonly gitdir?: string | undefined;
  readonly onProgress?: ((commitsRead: number) => void) | undefined;
}
declare function openBrowserHistory({
  fs,
  dir,
  gitdir,
  onProgress
}: BrowserOptions): Promise<Required<History>>;
export { Backend, type BrowserOptions, ConfigEntry, GitConfig, History, PathScope, Range, RawObject, Ref, ReflogEntry, RepositoryLocation, ScopeComparer, SimulatedMerge, openBrowserHistory };