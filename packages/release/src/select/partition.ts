import type { ReleaseTag } from "../tags/release-tags.js";
import { type CommitGraph, type Indexes, OUTSIDE, positionIn } from "./commit-graph.js";
import type { CommitSpan } from "./release-range.js";

interface Partition {
  /** Highest first. */
  readonly spans: CommitSpan[];
  /** The commits that no release contains. */
  readonly unreleased: Indexes;
  /** The commits that no stable release contains. */
  readonly unstable: Indexes;
}

/** One tag's claim on the commits below it. */
interface Claim {
  readonly tag: ReleaseTag;
  readonly tip: number;
  readonly commits: number[];
  previous: ReleaseTag | null;
}

/** The claim that has each commit, by the commit's distance from `first`. Null is free, and a hole is out of bounds. */
interface Owners {
  readonly first: number;
  readonly claims: (Claim | null | undefined)[];
}

/**
 * Gives each of the commits to the first release that contains it: ancestors first, then the lower version. Prereleases
 * get only what no stable release contains. `tags` are lowest first.
 */
export function partition(graph: CommitGraph, commits: Indexes, tags: readonly ReleaseTag[]): Partition {
  const claims = tags.flatMap((tag): Claim[] => {
    const tip = graph.indexOf(tag.commit);
    return tip === OUTSIDE || positionIn(commits, tip) < 0 ? [] : [{ tag, tip, commits: [], previous: null }];
  });
  if (claims.length === 0) return { spans: [], unreleased: commits, unstable: commits };

  const first = commits[0] as number;
  const owners: Owners = { first, claims: new Array((commits.at(-1) as number) - first + 1) };
  for (const index of commits) owners.claims[index - first] = null;
  const isFree = (index: number): boolean => owners.claims[index - first] === null;

  const stable = claims.filter(({ tag }) => tag.isStable);
  settle(stable, graph, owners);
  const unstable = commits.filter(isFree);
  const prereleases = new Set(claims.filter(({ tag, tip }) => !tag.isStable && isFree(tip)));
  settle([...prereleases], graph, owners);

  for (const index of commits) owners.claims[index - first]?.commits.push(index);
  const spans = claims
    .filter((claim) => claim.tag.isStable || prereleases.has(claim))
    .map(({ tag, commits, previous }) => ({ tag, tip: tag.commit, commits: new Int32Array(commits), previous }));
  return { spans: spans.reverse(), unreleased: unstable.filter(isFree), unstable };
}

function settle(claims: readonly Claim[], graph: CommitGraph, owners: Owners): void {
  /** The lowest release that is still waiting at each commit. */
  const waiting = new Map(claims.toReversed().map((claim) => [claim.tip, claim]));
  const lastAt = new Map<number, ReleaseTag>();
  const settled = new Set<Claim>();
  const stack = claims.toReversed();
  for (let claim = stack.pop(); claim; claim = stack.pop()) {
    if (settled.has(claim)) continue;
    const { taken, blockers, previous } = takeAncestors(claim, graph, owners, waiting);
    if (blockers.length > 0) {
      // A higher version lies below this one, so that one takes its commits first.
      for (const index of taken) owners.claims[index - owners.first] = null;
      stack.push(claim, ...blockers.sort((a, b) => b.tag.rank - a.tag.rank));
      continue;
    }
    claim.previous = lastAt.get(claim.tip) ?? previous;
    lastAt.set(claim.tip, claim.tag);
    waiting.delete(claim.tip);
    settled.add(claim);
  }
}

function takeAncestors(
  claim: Claim,
  graph: CommitGraph,
  { first, claims }: Owners,
  waiting: ReadonlyMap<number, Claim>,
): { taken: number[]; blockers: Claim[]; previous: ReleaseTag | null } {
  const taken: number[] = [];
  const blockers = new Set<Claim>();
  let previous: ReleaseTag | null = null;
  const stack = [claim.tip];
  for (let index = stack.pop(); index !== undefined; index = stack.pop()) {
    const owner = index === OUTSIDE ? undefined : claims[index - first];
    if (owner === undefined || owner === claim) continue;
    const blocker = index === claim.tip ? undefined : waiting.get(index);
    if (owner) {
      if (!previous || owner.tag.rank > previous.rank) previous = owner.tag;
    } else if (blocker) {
      blockers.add(blocker);
    } else {
      claims[index - first] = claim;
      taken.push(index);
      for (let which = 0; which < graph.parentCount(index); which++) stack.push(graph.parent(index, which));
    }
  }
  return { taken, blockers: [...blockers], previous };
}
