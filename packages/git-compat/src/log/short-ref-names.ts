import type { Ref } from "@trailnote/history";

/** The prefixes that gitrevisions(7) tries for a short name, in reverse order. */
const REF_PREFIXES = ["refs/remotes/", "refs/heads/", "refs/tags/", "refs/"];

/** Returns a function that shortens a ref name as far as possible without making it ambiguous. */
export function shortRefNames(refs: readonly Ref[]): (name: string) => string {
  const names = new Set(refs.map(({ name }) => name));
  return (name) => {
    const remote = /^refs\/remotes\/(.+)\/HEAD$/.exec(name)?.[1] ?? [];
    const cut = REF_PREFIXES.filter((prefix) => name.startsWith(prefix)).map((prefix) => name.slice(prefix.length));
    for (const short of [remote, cut].flat()) {
      const rivals = [...REF_PREFIXES.map((other) => other + short), `refs/remotes/${short}/HEAD`];
      if (short !== "HEAD" && !rivals.some((rival) => rival !== name && names.has(rival))) return short;
    }
    return name;
  };
}
