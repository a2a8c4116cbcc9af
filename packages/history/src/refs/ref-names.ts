import type { RefStore } from "../store.js";

const FORBIDDEN = /[\0-\x20\x7f~^:?*[\\]|\.\.|@\{|\/\/|(?:^|\/)\.|\.lock(?:\/|$)|^\/|[/.]$/;

/** By git-check-ref-format(1). Such a name cannot leave the git directory, and cannot be taken for an option. */
export function isRefName(name: string): boolean {
  return /^(?:[A-Z][A-Z_]*$|refs\/|main-worktree\/|worktrees\/)/.test(name) && !FORBIDDEN.test(name);
}

/** Where a short name is looked for, in the order of gitrevisions(7). */
const PLACES = ["%", "refs/%", "refs/tags/%", "refs/heads/%", "refs/remotes/%", "refs/remotes/%/HEAD"];

/** The ref that a short or full name means. `name` is in full; `target` is where a symbolic ref leads. */
export async function findRef(
  refs: RefStore,
  short: string,
): Promise<{ name: string; target: string; id: string } | null> {
  for (const name of PLACES.map((place) => place.replace("%", () => short)).filter(isRefName)) {
    const { name: target, id } = await refs.resolve(name);
    if (id) return { name, target, id };
  }
  return null;
}
