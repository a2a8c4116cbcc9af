import type { RepositoryLocation } from "../history.js";
import type { ObjectFolders } from "../objects/object-folders.js";
import type { Surroundings } from "../repository/locate-repository.js";
import type { RepositoryFormat } from "../repository/repository-format.js";
import type { ObjectStore, RefStore } from "../store.js";
import { GitObjects } from "./git-objects.js";
import { forReading, gitFailed, noGit } from "./git-output.js";
import { GitRefs } from "./git-refs.js";
import { runGit } from "./run-git.js";

/** Refs in the `files` format are left to the caller: reading them takes no process, and git skips broken ones. */
export async function gitBackend(
  user: Surroundings,
  location: RepositoryLocation,
  { idLength, hasFileRefs, needsGit, promisors }: RepositoryFormat,
  folders: ObjectFolders,
): Promise<{ objects: ObjectStore; refs?: RefStore }> {
  const surroundings = forReading(user);
  const trial = await runGit(["rev-parse", "--git-dir"], surroundings);
  if (!trial)
    throw noGit(needsGit ? `This repository uses ${needsGit}, which needs git` : "The git backend was chosen");
  if (trial.status !== 0) throw gitFailed("rev-parse", trial);
  const objects = new GitObjects(surroundings, folders, idLength, promisors.length > 0);
  return hasFileRefs ? { objects } : { objects, refs: new GitRefs(surroundings, location) };
}
