// isomorphic-git's findRoot does not support bare repositories, GIT_DIR or a worktree's common directory.
import path from "node:path";
import { TrailnoteError } from "@trailnote/core";
import type { GitConfig, RepositoryLocation } from "../history.js";
import { gitConfig } from "./git-config.js";
import { realPath, statIfPresent, textIfPresent } from "./optional-files.js";
import { parseConfig } from "./parse-config.js";

export type Environment = Readonly<Record<string, string | undefined>>;

/** The working directory and the environment in which git would be run. */
export interface Surroundings {
  readonly cwd: string;
  /** The default is `process.env`. */
  readonly env?: Environment | undefined;
}

type Folders = Omit<RepositoryLocation, "workTree">;

/** Finds the repository that git would use from `cwd`. Returns null if there is none. */
export function locateRepository({ cwd, env = process.env }: Surroundings): RepositoryLocation | null {
  const start = realPath(path.resolve(cwd));

  const foldersAt = (gitDir: string): Folders | null => {
    if (!statIfPresent(path.join(gitDir, "HEAD"))?.isFile()) return null;
    const commonDir = env.GIT_COMMON_DIR
      ? path.resolve(start, env.GIT_COMMON_DIR)
      : path.resolve(gitDir, textIfPresent(path.join(gitDir, "commondir"))?.trimEnd() ?? ".");
    const has = (name: string): boolean => statIfPresent(path.join(commonDir, name))?.isDirectory() ?? false;
    const isRepository = has("refs") && (Boolean(env.GIT_OBJECT_DIRECTORY) || has("objects"));
    return isRepository ? { gitDir: realPath(gitDir), commonDir: realPath(commonDir) } : null;
  };

  /** In a submodule or a linked worktree, `.git` is a file that says where the repository is. */
  const foldersThrough = (dotGit: string): Folders | null => {
    const stats = statIfPresent(dotGit);
    if (!stats?.isFile()) return stats ? foldersAt(dotGit) : null;
    const target = /^gitdir: (.+)/.exec(textIfPresent(dotGit) ?? "")?.[1];
    const folders = target ? foldersAt(path.resolve(path.dirname(dotGit), target.trimEnd())) : null;
    if (folders) return folders;
    throw new TrailnoteError(
      "no-repository",
      `${dotGit} does not lead to a git repository${target ? `: there is none at ${target}` : ""}`,
      "If the repository has moved, run `git worktree repair` in it. For a submodule, run `git submodule update --init`.",
    );
  };

  const withWorkTree = (folders: Folders, defaultWorkTree: string | null): RepositoryLocation => {
    if (env.GIT_WORK_TREE) return { ...folders, workTree: realPath(path.resolve(start, env.GIT_WORK_TREE)) };
    const config = layoutConfig(folders);
    if (config.getBoolean("core.bare")) return { ...folders, workTree: null };
    const configured = config.get("core.worktree");
    return { ...folders, workTree: configured ? realPath(path.resolve(folders.gitDir, configured)) : defaultWorkTree };
  };

  if (env.GIT_DIR) {
    const folders = foldersThrough(path.resolve(start, env.GIT_DIR));
    return folders && withWorkTree(folders, start);
  }
  const ceilings = (env.GIT_CEILING_DIRECTORIES ?? "").split(path.delimiter).filter(path.isAbsolute).map(realPath);
  for (let folder = start; ; folder = path.dirname(folder)) {
    const inside = foldersThrough(path.join(folder, ".git"));
    const folders = inside ?? foldersAt(folder);
    if (folders) return withWorkTree(folders, inside && folder);
    if (path.dirname(folder) === folder || ceilings.includes(path.dirname(folder))) return null;
  }
}

/** Reads the settings that locate the work tree. Those in the shared config file apply only to the main work tree. */
function layoutConfig({ gitDir, commonDir }: Folders): GitConfig {
  const read = (file: string): GitConfig["entries"] =>
    parseConfig(textIfPresent(file) ?? "", file).map((setting) => ({ ...setting, scope: "local" }));
  const common = read(path.join(commonDir, "config"));
  const hasOwn = gitConfig(common).getBoolean("extensions.worktreeConfig");
  return gitConfig([
    ...(gitDir === commonDir ? common : []),
    ...(hasOwn ? read(path.join(gitDir, "config.worktree")) : []),
  ]);
}
