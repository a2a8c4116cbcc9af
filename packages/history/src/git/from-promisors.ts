import { TrailnoteError } from "@trailnote/core";
import type { ObjectFolders } from "../objects/object-folders.js";
import { parseBoolean } from "../repository/git-config.js";
import type { Surroundings } from "../repository/locate-repository.js";
import type { Fetch } from "../store.js";
import { errorSummary } from "./git-output.js";
import { runGit } from "./run-git.js";

// These are the arguments that git itself uses to fetch missing objects. Fetching a tree also fetches its subtrees, but
// no blobs.
const FETCH = [
  ...["-c", "fetch.negotiationAlgorithm=noop", "-c", "maintenance.auto=false", "-c", "gc.auto=0"],
  ...["fetch", "--quiet", "--no-tags", "--no-write-fetch-head", "--recurse-submodules=no", "--filter=blob:none"],
  ...["--stdin", "--"],
];

function partialCloneError(id: string, problem: string, remedy: string): TrailnoteError {
  const cause = `This partial clone lacks object ${id}, and ${problem}`;
  return new TrailnoteError("partial-clone", cause, `${remedy}, or clone again without --filter.`);
}

/**
 * Returns a function that fetches the objects that a partial clone lacks, using the user's git. Only one fetch runs at
 * a time.
 */
export function fromPromisors(
  remotes: readonly string[],
  folders: ObjectFolders,
  surroundings: Surroundings,
  mayRunGit: boolean,
): Fetch {
  const fetch: Fetch = async (id, companions) => {
    if (folders.has(id)) return;
    if (!mayRunGit) throw partialCloneError(id, "the embedded backend cannot fetch it", "Use --backend auto");
    if (parseBoolean(surroundings.env?.GIT_NO_LAZY_FETCH ?? "", "GIT_NO_LAZY_FETCH")) {
      throw partialCloneError(id, "GIT_NO_LAZY_FETCH forbids fetching it", "Unset that variable");
    }
    const all = [...new Set([id, ...((await companions?.()) ?? [])])].filter((other) => !folders.has(other));
    let problem = "";
    // A remote rejects the whole fetch if it lacks any one object, so fall back to fetching only the required one.
    for (const ids of all.length > 1 ? [all, [id]] : [all]) {
      for (const remote of remotes) {
        const result = await runGit([...FETCH, remote], { ...surroundings, input: `${ids.join("\n")}\n` });
        if (!result) throw partialCloneError(id, "there is no git executable to fetch it", "Install git");
        if (folders.scan().has(id)) return;
        problem = `git cannot fetch it from ${remote}: ${errorSummary(result.stderr)}`;
      }
    }
    throw partialCloneError(id, problem, "Check that `git fetch` works");
  };

  let last: Promise<unknown> = Promise.resolve();
  return (id, companions) => {
    const done = last.then(() => fetch(id, companions));
    last = done.catch(() => {});
    return done;
  };
}
