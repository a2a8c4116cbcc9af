import type { Commit } from "@trailnote/core";

/** The commits that have a name, in their order. A name that is an id may be short. */
export type CommitFinder = (name: string) => readonly Commit[];

const isId = (name: string): boolean => /^[\da-f]{4,64}$/.test(name);
const bucketOf = (name: string): string => (isId(name) ? name.slice(0, 4) : name);

/** The index is made at the first question, which most releases never ask. */
export function commitFinder(
  commits: readonly Commit[],
  namesOf: (commit: Commit) => readonly string[] = ({ id }) => [id],
): CommitFinder {
  let buckets: Map<string, Commit[]> | undefined;
  return (sought) => {
    if (!buckets) {
      buckets = new Map();
      for (const commit of commits) {
        for (const name of namesOf(commit)) {
          const key = bucketOf(name);
          const bucket = buckets.get(key);
          if (!bucket) buckets.set(key, [commit]);
          else if (bucket.at(-1) !== commit) bucket.push(commit);
        }
      }
    }
    const found = buckets.get(bucketOf(sought)) ?? [];
    return isId(sought) ? found.filter((commit) => namesOf(commit).some((name) => name.startsWith(sought))) : found;
  };
}

/** The one match, where there is no other. */
export const only = (matches: readonly Commit[]): Commit | undefined => (matches.length === 1 ? matches[0] : undefined);
