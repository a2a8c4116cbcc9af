import { type Commit, compilePathspecs, parseIdentities, parsePathspec } from "@trailnote/core";
import type { CommitRange, HistorySource } from "../options.js";

export interface TestCommit {
  readonly message: string;
  /** The author, as `Name <address>`. */
  readonly author?: string;
  /** The paths that the commit changes. */
  readonly files?: readonly string[];
  readonly tag?: string;
}

/** 2026-01-01, UTC. Each commit is a day later than its parent. */
const START = 1_767_225_600;

const idAt = (position: number): string => position.toString(16).padStart(7, "0").padEnd(40, "f");

function commitAt({ message, author = "Ada Quill <ada@example.com>" }: TestCommit, position: number): Commit {
  const [identity = { name: author, email: "" }] = parseIdentities(author);
  const signature = { ...identity, timestamp: START + position * 86_400, zone: "+0000" };
  const parents = position === 0 ? [] : [idAt(position - 1)];
  return { id: idAt(position), tree: "", parents, author: signature, committer: signature, header: "", message };
}

/** Builds an in-memory linear history from commits that are listed oldest first. */
export function memoryHistory(written: readonly TestCommit[], remoteUrl: string | null): HistorySource {
  const commits = written.map(commitAt);
  const positionOf = (id: string): number => commits.findIndex((commit) => commit.id.startsWith(id));
  const filesOf = ({ id }: Commit): readonly string[] => written[positionOf(id)]?.files ?? [];
  const refs = written.flatMap(({ tag }, at) =>
    tag === undefined ? [] : [{ name: `refs/tags/${tag}`, id: idAt(at), peeled: idAt(at) }],
  );
  const head = idAt(commits.length - 1);
  const missing = (name: string): never => {
    throw new Error(`these messages have no ${name}`);
  };
  const commitOrNull = async (id: string): Promise<Commit | null> => commits[positionOf(id)] ?? null;
  const find = async (revision: string): Promise<string | null> =>
    revision === "HEAD"
      ? head
      : (refs.find(({ name }) => name === `refs/tags/${revision}`)?.id ?? (await commitOrNull(revision))?.id ?? null);

  async function range({ include, exclude = [], stopAt }: CommitRange): Promise<Commit[]> {
    const reached = commits.slice(0, Math.max(-1, ...include.map(positionOf)) + 1);
    const stop = reached.findLastIndex(({ id }) => stopAt?.has(id));
    return reached.slice(Math.max(stop, ...exclude.map(positionOf)) + 1);
  }

  return {
    shallow: new Set(),
    head: async () => ({ id: head }),
    refs: async (prefix) => refs.filter(({ name }) => name.startsWith(prefix)),
    find,
    resolve: async (revision) => (await find(revision)) ?? missing(revision),
    resolveRange: async () => missing("ranges"),
    object: async (id) => missing(id),
    tag: async (id) => missing(id),
    commitOrNull,
    commit: async (id) => (await commitOrNull(id)) ?? missing(id),
    notes: async () => new Map(),
    range,
    changedPaths: async (commit) => filesOf(commit),
    compareScopes: (scopes) => async (commit) =>
      scopes.map(({ paths, exclude = [], pathspecs }) => {
        const written = [...paths, ...exclude.map((glob) => `:(exclude,glob)${glob}`)];
        const matches = compilePathspecs(pathspecs ?? written.map(parsePathspec));
        return filesOf(commit).some((file) => matches(file, "file") === "all");
      }),
    remoteUrl: async () => remoteUrl,
  };
}
