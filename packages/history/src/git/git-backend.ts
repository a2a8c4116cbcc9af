import type { RepositoryLocation } from "../history.js";
import type { ObjectFolders } from "../objects/object-folders.js";
import type { Surroundings } from "../repository/locate-repository.js";
import type { RepositoryFormat } from "../repository/repository-format.js";
import type { ObjectStore, RefStore } from "../store.js";
import { GitObjects } from "./git-objects.js";
import { forReading, gitFailed, noGit } from "./git-output.js";
import { GitRefs } from "./git-refs.js";
import { runGit } from "./run-git.js";

/**
 * Refs in the `files` format are not read through git. Reading them directly needs no process, and git would silently
 * skip broken refs.
 */
export async function gitBackend(
  user: Surroundings,
  location: RepositoryLocation,
  { idLength, hasFileRefs, needsGit, promisors }: RepositoryFormat,
  folders: ObjectFolders,
): Promise<{ objects: ObjectStore; refs?: RefStore }> {
  const surroundings = forReading(user);
  const probe = await runGit(["rev-parse", "--git-dir"], surroundings);
  if (!probe)
    throw noGit(needsGit ? `This repository uses ${needsGit}, which needs git` : "The git backend was chosen");
  if (probe.status !== 0) throw gitFailed("rev-parse", probe);
  const objects = new GitObjects(surroundings, folders, idLength, promisors.length > 0);
  return hasFileRefs ? { objects } : { objects, refs: new GitRefs(surroundings, location) };
}
