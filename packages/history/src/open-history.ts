import path from "node:path";
import { TrailnoteError } from "@trailnote/core";
import { createHistory } from "./create-history.js";
import { EmbeddedObjects } from "./embedded/embedded-objects.js";
import { fromPromisors } from "./git/from-promisors.js";
import type { Backend, History } from "./history.js";
import { graphShortcuts } from "./objects/graph-shortcuts.js";
import { ObjectFolders } from "./objects/object-folders.js";
import { diskFiles } from "./refs/disk-files.js";
import { FileRefs } from "./refs/file-refs.js";
import { type Environment, locateRepository, type Surroundings } from "./repository/locate-repository.js";
import { statIfPresent, textIfPresent } from "./repository/optional-files.js";
import { configOf } from "./repository/read-git-config.js";
import { type RepositoryFormat, repositoryFormat } from "./repository/repository-format.js";
import type { Store } from "./store.js";

export interface OpenOptions extends Surroundings {
  /** The default, `auto`, uses `embedded` if that backend can read the repository, and `git` otherwise. */
  readonly backend?: Backend | "auto" | undefined;
  /** Called every few hundred commits. */
  readonly onProgress?: ((commitsRead: number) => void) | undefined;
}

/** Opens the repository that git would use from `cwd`. Call `close` on the result when you are done. */
export async function openHistory(options: OpenOptions): Promise<Required<History>> {
  const { cwd, env = process.env, backend: requested = "auto", onProgress } = options;
  const location = statIfPresent(cwd)?.isDirectory() ? locateRepository({ cwd, env }) : null;
  if (!location) throw noRepository(cwd, env);
  let config = configOf(location, cwd, env);
  const format = repositoryFormat(config);
  const { idLength, promisors } = format;
  const backend = chooseBackend(requested, format);

  const pathFrom = (variable: string, defaultPath: string): string =>
    env[variable] ? path.resolve(cwd, env[variable]) : path.join(location.commonDir, defaultPath);
  const alternates = env.GIT_ALTERNATE_OBJECT_DIRECTORIES?.split(path.delimiter).filter(Boolean) ?? [];
  const roots = [pathFrom("GIT_OBJECT_DIRECTORY", "objects"), ...alternates.map((folder) => path.resolve(cwd, folder))];
  const folders = new ObjectFolders(roots, idLength);
  try {
    const { objects, refs = new FileRefs(diskFiles, location, idLength) } =
      backend === "git"
        ? await (await import("./git/git-backend.js")).gitBackend({ cwd, env }, location, format, folders)
        : { objects: new EmbeddedObjects(folders) };
    if (!format.hasFileRefs) config = configOf(location, cwd, env, (await refs.resolve("HEAD")).name);
    const store: Store = {
      backend,
      location,
      config,
      idLength,
      objects,
      fetch:
        promisors.length > 0 ? fromPromisors(promisors, folders, { cwd, env }, requested !== "embedded") : undefined,
      problem: () => folders.problems[0],
      ids: folders.ids,
      shortcuts:
        config.getBoolean("core.commitGraph") === false ? undefined : graphShortcuts([...folders.paths], idLength / 2),
      refs,
      shallow: textIfPresent(pathFrom("GIT_SHALLOW_FILE", "shallow")) ?? "",
      grafts: textIfPresent(pathFrom("GIT_GRAFT_FILE", "info/grafts")) ?? "",
    };
    return await createHistory(store, env, onProgress);
  } catch (error) {
    folders.files.close();
    throw error;
  }
}

function chooseBackend(requested: Backend | "auto", { needsGit }: RepositoryFormat): Backend {
  if (requested === "auto") return needsGit ? "git" : "embedded";
  if (requested !== "embedded" && requested !== "git") {
    throw new TrailnoteError("unknown-backend", `Unknown backend "${requested}"`, "Choose auto, embedded or git.");
  }
  if (requested === "git" || !needsGit) return requested;
  const cause = `This repository uses ${needsGit}, which the embedded backend cannot read`;
  throw new TrailnoteError("needs-git", cause, "Use --backend git, or leave the choice to --backend auto.");
}

function noRepository(cwd: string, env: Environment): TrailnoteError {
  const problem = statIfPresent(cwd)?.isDirectory() ? "is not in a git repository" : "is not a folder";
  const cause = env.GIT_DIR ? `GIT_DIR (${env.GIT_DIR}) is not a git repository` : `${path.resolve(cwd)} ${problem}`;
  return new TrailnoteError("no-repository", cause, "Run this inside a repository, or name one with -C <dir>.");
}
