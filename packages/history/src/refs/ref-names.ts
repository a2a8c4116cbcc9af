import type { RefStore } from "../store.js";

const FORBIDDEN = /[\0-\x20\x7f~^:?*[\\]|\.\.|@\{|\/\/|(?:^|\/)\.|\.lock(?:\/|$)|^\/|[/.]$/;

/**
 * Validates a name as git-check-ref-format(1) does. A valid name cannot escape the git directory or be mistaken for an
 * option.
 */
export function isRefName(name: string): boolean {
  return /^(?:[A-Z][A-Z_]*$|refs\/|main-worktree\/|worktrees\/)/.test(name) && !FORBIDDEN.test(name);
}

/** The full names that are tried for a short name, in the order given in gitrevisions(7). */
const LOOKUP_PATTERNS = ["%", "refs/%", "refs/tags/%", "refs/heads/%", "refs/remotes/%", "refs/remotes/%/HEAD"];

/**
 * Finds the ref that a short or full name refers to. `name` is its full name, and `target` is the ref that it leads to
 * if it is symbolic.
 */
export async function findRef(
  refs: RefStore,
  short: string,
): Promise<{ name: string; target: string; id: string } | null> {
  for (const name of LOOKUP_PATTERNS.map((pattern) => pattern.replace("%", () => short)).filter(isRefName)) {
    const { name: target, id } = await refs.resolve(name);
    if (id) return { name, target, id };
  }
  return null;
}
