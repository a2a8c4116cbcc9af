import type { Commit } from "@trailnote/core";

/** The commits that have a name, in their order. A name that is an id may be short. */
export type CommitFinder = (name: string) => readonly Commit[];

const isId = (name: string): boolean => /^[\da-f]{4,64}$/.test(name);
const bucketOf = (name: string): string => (isId(name) ? name.slice(0, 4) : name);

/** Working out every commit's names takes about as long as searching their messages this many times. */
const SEARCHES = 10;

/**
 * Finds commits by their ids, or by the names that `namesIn` takes from the words of their messages. Most releases ask
 * few questions or none, so the first ones are searches, and only then is an index made.
 */
export function commitFinder(
  commits: readonly Commit[],
  namesIn?: (message: string) => readonly string[],
): CommitFinder {
  const namesOf = ({ id, message }: Commit): readonly string[] => namesIn?.(message) ?? [id];
  let asked = 0;
  let buckets: Map<string, Commit[]> | undefined;
  return (sought) => {
    if (++asked > SEARCHES) buckets ??= indexed(commits, namesOf);
    const word = longestWord(sought);
    const mayHave = ({ id, message }: Commit): boolean => (namesIn ? message : id).includes(word);
    const found = (buckets ?? indexed(commits.filter(mayHave), namesOf)).get(bucketOf(sought)) ?? [];
    return isId(sought) ? found.filter((commit) => namesOf(commit).some((name) => name.startsWith(sought))) : found;
  };
}

const longestWord = (text: string): string => text.split(/\W+/).reduce((a, b) => (b.length > a.length ? b : a));

function indexed(commits: readonly Commit[], namesOf: (commit: Commit) => readonly string[]): Map<string, Commit[]> {
  const buckets = new Map<string, Commit[]>();
  for (const commit of commits) {
    for (const name of namesOf(commit)) {
      const key = bucketOf(name);
      const bucket = buckets.get(key);
      if (!bucket) buckets.set(key, [commit]);
      else if (bucket.at(-1) !== commit) bucket.push(commit);
    }
  }
  return buckets;
}

/** The one match, where there is no other. */
export const only = (matches: readonly Commit[]): Commit | undefined => (matches.length === 1 ? matches[0] : undefined);
