import type { GitConfig } from "../history.js";

/** Returns the local ref that tracks a branch's upstream, using the fetch refspecs of the branch's remote. */
export function upstreamOf(config: GitConfig, branch: string): string | undefined {
  const remote = config.get(`branch.${branch}.remote`);
  const merged = config.get(`branch.${branch}.merge`);
  if (!remote || !merged) return undefined;
  if (remote === ".") return merged;
  for (const { name, value } of config.entries) {
    if (name !== `remote.${remote}.fetch` || !value) continue;
    const [source = "", destination] = value.replace(/^\+/, "").split(":");
    const [before = "", after] = source.split("*");
    if (source === merged) return destination;
    if (destination && after !== undefined && merged.startsWith(before) && merged.endsWith(after)) {
      return destination.replace("*", () => merged.slice(before.length, merged.length - after.length));
    }
  }
  return undefined;
}
