import path from "node:path";
import { TrailnoteError } from "@trailnote/core";
import { createHistory } from "./create-history.js";
import { EmbeddedObjects } from "./embedded/embedded-objects.js";
import { ObjectFolders } from "./embedded/object-folders.js";
import type { Backend, History } from "./history.js";
import { diskFiles } from "./refs/disk-files.js";
import { FileRefs } from "./refs/file-refs.js";
import { locateRepository, type Surroundings } from "./repository/locate-repository.js";
import { textIfPresent } from "./repository/optional-files.js";
import { configOf } from "./repository/read-git-config.js";

export interface OpenOptions extends Surroundings {
  /** `auto`, the default, is `embedded` wherever that can read the repository. */
  readonly backend?: Backend | "auto" | undefined;
  /** Called every few hundred commits. */
  readonly onProgress?: ((commitsRead: number) => void) | undefined;
}

/** Opens the repository that git would use from `cwd`. Close it when done. */
export async function openHistory({ cwd, env = process.env, onProgress }: OpenOptions): Promise<History> {
  const location = locateRepository({ cwd, env });
  if (!location) {
    const cause = env.GIT_DIR
      ? `GIT_DIR (${env.GIT_DIR}) is not a git repository`
      : `${path.resolve(cwd)} is not in a git repository`;
    throw new TrailnoteError("no-repository", cause, "Run this inside a repository, or name one with -C <dir>.");
  }
  const config = configOf(location, cwd, env);
  const idLength = 40;
  const place = (variable: string, usual: string): string =>
    env[variable] ? path.resolve(cwd, env[variable]) : path.join(location.commonDir, usual);
  const alternates = env.GIT_ALTERNATE_OBJECT_DIRECTORIES?.split(path.delimiter).filter(Boolean) ?? [];
  const roots = [place("GIT_OBJECT_DIRECTORY", "objects"), ...alternates.map((folder) => path.resolve(cwd, folder))];
  const folders = new ObjectFolders(roots, idLength);
  const shallow = textIfPresent(place("GIT_SHALLOW_FILE", "shallow")) ?? "";
  const grafts = textIfPresent(place("GIT_GRAFT_FILE", "info/grafts")) ?? "";
  const objects = new EmbeddedObjects(folders);
  const refs = new FileRefs(diskFiles, location, idLength);
  return createHistory(
    { backend: "embedded", location, config, idLength, objects, ids: folders.ids, refs, shallow, grafts },
    env,
    onProgress,
  );
}
