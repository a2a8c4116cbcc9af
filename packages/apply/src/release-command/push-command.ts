import { commandLine } from "@trailnote/core";
import type { History } from "@trailnote/history";
import { branchOf, pushRemote } from "../remote/push-remote.js";

/** The command that sends a release's branch and tags together, to the remote that git would push to. */
export async function pushCommand(
  history: History,
  ref: string,
  tags: readonly string[],
  commit: string | undefined,
): Promise<string> {
  const taken = new Set((await history.refs()).map(({ name }) => name));
  const shortest = (full: string): string => {
    const name = full.replace(/^refs\/(?:heads|tags)\//, "");
    const isAmbiguous = ["refs/", "refs/heads/", "refs/tags/"].some((at) => at + name !== full && taken.has(at + name));
    // Git reads a leading `+` as a forced push, and `tag` as a keyword.
    return isAmbiguous || /^[+-]|^tag$/.test(name) ? full : name;
  };
  const branch = branchOf(ref);
  const remote = pushRemote(history.config, branch) ?? "origin";
  // The remote already has a merged release's commit, and pushing a branch that is behind would block the tags.
  const theirs = await history.find(`refs/remotes/${remote}/${branch}`);
  const isThere = theirs && commit && (await history.range({ include: [commit], exclude: [theirs] })).length === 0;
  const refs = [...(branch === null || isThere ? [] : [ref]), ...tags.map((tag) => `refs/tags/${tag}`)];
  return commandLine(["git", "push", "--atomic", remote, ...refs.map(shortest)]);
}
