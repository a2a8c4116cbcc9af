import type { GitConfig } from "../history.js";
import { gitConfig } from "./git-config.js";

/** How a repository is stored (gitrepository-layout(5)). */
export interface RepositoryFormat {
  /** The number of hexadecimal digits in an id. */
  readonly idLength: number;
  readonly hasFileRefs: boolean;
  /** The remotes that can supply the objects that a partial clone lacks. Empty in a full clone. */
  readonly promisors: readonly string[];
  /** Describes the features that only git can read, as a phrase that completes "This repository uses". */
  readonly needsGit: string | undefined;
}

/** The extensions that do not affect reading, or that this package supports. */
const KNOWN =
  /^extensions\.(?:noop|noop-v1|preciousobjects|partialclone|worktreeconfig|relativeworktrees|objectformat|compatobjectformat|refstorage|submodulepathconfig)$/;

export function repositoryFormat(config: GitConfig): RepositoryFormat {
  const local = gitConfig(config.entries.filter(({ scope }) => scope === "local"));
  const version = Number(local.get("core.repositoryFormatVersion") ?? 0);
  const hash = local.get("extensions.objectFormat") ?? "sha1";
  const refs = local.get("extensions.refStorage") ?? "files";
  const unknown = local.entries.find(({ name }) => name.startsWith("extensions.") && !KNOWN.test(name));
  const obstacles = [
    hash !== "sha1" && `${hash.replace("sha", "SHA-")} ids`,
    refs !== "files" && `${refs} refs`,
    version > 1 && `format version ${version}`,
    version === 1 && unknown?.name,
  ];
  const promisors = config.entries.flatMap(({ name }) => {
    const remote = /^remote\.(.+)\.promisor$/.exec(name)?.[1];
    return remote && config.getBoolean(name) ? remote : [];
  });
  return {
    idLength: hash === "sha256" ? 64 : 40,
    hasFileRefs: refs === "files",
    promisors: [...new Set([...promisors, local.get("extensions.partialClone") ?? ""])].filter(Boolean),
    needsGit: obstacles.filter(Boolean).join(" and ") || undefined,
  };
}
