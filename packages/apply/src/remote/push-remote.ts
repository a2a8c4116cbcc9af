import type { GitConfig } from "@trailnote/history";

/** Returns a branch's short name, or null for `HEAD`. */
export const branchOf = (ref: string | null): string | null =>
  ref?.startsWith("refs/heads/") ? ref.slice("refs/heads/".length) : null;

/** The name of the remote that git would push this branch to. */
export function pushRemote(config: GitConfig, branch: string | null): string | undefined {
  const remotes = config.entries.flatMap(({ name }) => /^remote\.(.+)\.url$/.exec(name)?.[1] ?? []);
  const settings = [`branch.${branch}.pushremote`, "remote.pushdefault", `branch.${branch}.remote`];
  // Accept only the names of remotes, because these settings may instead hold a URL that contains credentials.
  const chosen = [...settings.map((name) => config.get(name)), "origin"].find((name) => name && remotes.includes(name));
  return chosen ?? remotes[0];
}

/** Returns the full name of the remote branch that git would push this branch to. */
export function pushTarget(config: GitConfig, ref: string, remote: string): string {
  const own = (key: string): string | undefined => config.get(`branch.${branchOf(ref)}.${key}`) ?? undefined;
  const goesUpstream = /^(?:upstream|tracking)$/.test(config.get("push.default") ?? "") && own("remote") === remote;
  return (goesUpstream && own("merge")) || ref;
}
