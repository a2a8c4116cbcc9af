import { TrailnoteError } from "@trailnote/core";
import type { History } from "@trailnote/history";
import type { ReflogStep, Shown } from "@trailnote/project";
import { resolvePathspecs } from "@trailnote/project";
import { badValue, type GitArguments, type GitFlag, integerOf, isOn } from "../git-flags.js";
import { type CommitFilter, commitFilter, type SearchOptions } from "./commit-filter.js";
import { CommitWalk, type Visit } from "./commit-walk.js";
import { parseDate } from "./parse-date.js";
import { readStarts, type Start } from "./read-starts.js";
import { topologicalOrder } from "./topological-order.js";
import { walkReflogs } from "./walk-reflogs.js";

/** A commit to print, and how it was reached. */
type Candidate = Visit & { readonly reflog?: ReflogStep };

const ORDERS = { "topo-order": undefined, "date-order": "committer", "author-date-order": "author" } as const;

/** Maps a flag to the flags that it cannot be combined with. */
const CONFLICTS = {
  "walk-reflogs": ["reverse", "ancestry-path", "boundary", "left-only", "right-only", ...Object.keys(ORDERS)],
  "max-count-oldest": ["max-count", "skip"],
  "left-only": ["right-only"],
};

/** Selects commits according to git's flags, in git's order. If the order allows it, commits are read lazily. */
export async function selectCommits(
  history: History,
  args: GitArguments,
  searchOptions: SearchOptions,
): Promise<AsyncIterable<Shown> | Iterable<Shown>> {
  const { flags } = args;
  const last = (...names: string[]) => flags.findLast(({ name }) => names.includes(name));
  const read = <Value>(name: string, parse: (flag: GitFlag) => Value): Value | undefined => {
    const flag = last(name);
    return flag && parse(flag);
  };
  for (const [name, others] of Object.entries(CONFLICTS)) {
    const [one, other] = [last(name), last(...others)];
    if (one && other) throw conflict(one.typed, other.typed);
  }
  const { starts, paths } = await readStarts(history, args);
  if (paths.length > 0 && last("parents")) throw conflict("--parents", "paths");

  const pathspecs = resolvePathspecs(paths, args.cwd, history.location.workTree);
  const since = read("since", parseDate) ?? -Infinity;
  const walk = new CommitWalk(history, starts, {
    firstParent: last("first-parent") !== undefined,
    compare: pathspecs.length > 0 ? history.compareScopes([{ paths: [], pathspecs }]) : undefined,
    fullHistory: last("full-history", "ancestry-path") !== undefined,
    since,
  });
  const oldest = Math.max(since, read("since-as-filter", parseDate) ?? -Infinity);
  const newest = read("until", parseDate) ?? Infinity;
  const isInTime = ({ commit, reflog }: Candidate): boolean => {
    const { timestamp } = reflog?.entry.who ?? commit.committer;
    return timestamp >= oldest && timestamp <= newest;
  };
  const order = last(...Object.keys(ORDERS))?.name as keyof typeof ORDERS | undefined;
  const datedBy = order && ORDERS[order];
  const excludes = starts.some(({ isExcluded }) => isExcluded);
  const noWalk = last("no-walk", "max-count");

  let candidates: AsyncIterable<Candidate> | Iterable<Candidate>;
  let isRelevant: ((id: string) => boolean) | undefined;
  if (last("walk-reflogs")) candidates = reflogCandidates(history, walk, starts);
  else if (noWalk?.name === "no-walk" && !excludes) candidates = await namedOnly(walk, starts, noWalk);
  else if (!order && !excludes && !last("ancestry-path", "left-only", "right-only")) candidates = walk.stream();
  else {
    let visits = (await walk.all()).filter(isInTime);
    if (last("ancestry-path")) {
      const descendants = descendantsOfExcluded(visits, starts);
      isRelevant = (id) => descendants.has(id);
      visits = visits.filter(({ commit }) => descendants.has(commit.id));
    }
    candidates = order ? topologicalOrder(visits, datedBy) : visits;
  }

  const passes = await commitFilter(history, flags, searchOptions);
  const isWanted: CommitFilter<Candidate> = (one) => isInTime(one) && walk.changesPaths(one, isRelevant) && passes(one);
  const chosen = limited(candidates, isWanted, read("skip", integerOf) ?? 0, read("max-count", integerOf) ?? -1);
  const isReversed = flags.filter(({ name }) => name === "reverse").length % 2 === 1;
  const kept = read("max-count-oldest", integerOf);
  if (!isReversed && kept === undefined && !isOn(flags, "boundary")) return chosen;

  let all: (Shown & Visit)[] = [];
  for await (const shown of chosen) all.push(shown);
  if (kept !== undefined && kept >= 0) all = all.slice(Math.max(0, all.length - kept));
  const boundary = isOn(flags, "boundary") ? topologicalOrder(await parentsLeftOut(walk, all), datedBy) : [];
  const shown = [
    ...all,
    ...boundary.map((visit) => ({ ...visit, commit: { ...visit.commit, parents: visit.parents }, mark: "-" })),
  ];
  return isReversed ? shown.reverse() : shown;
}

function conflict(one: string, other: string): TrailnoteError {
  return new TrailnoteError("bad-usage", `log cannot take ${one} together with ${other}`, "Remove one of the two.");
}

async function* limited(
  candidates: AsyncIterable<Candidate> | Iterable<Candidate>,
  isWanted: CommitFilter<Candidate>,
  skip: number,
  count: number,
): AsyncGenerator<Shown & Visit> {
  if (count === 0) return;
  let [toSkip, toShow] = [skip, count];
  for await (const candidate of candidates) {
    if (!(await isWanted(candidate)) || toSkip-- > 0) continue;
    yield { ...candidate, mark: candidate.isLeft ? "<" : ">" };
    if (--toShow === 0) return;
  }
}

async function* reflogCandidates(
  history: History,
  walk: CommitWalk,
  starts: readonly Start[],
): AsyncGenerator<Candidate> {
  for await (const reflog of walkReflogs(history, starts)) {
    const visit = await walk.visitWithoutWalking(reflog.entry.id);
    await walk.simplify(visit);
    yield { ...visit, reflog };
  }
}

async function namedOnly(walk: CommitWalk, starts: readonly Start[], flag: GitFlag): Promise<Visit[]> {
  if (!/^(un)?sorted$/.test(flag.value ?? "sorted")) throw badValue(flag, "sorted or unsorted");
  const visits = new Map<string, Visit>();
  for (const { id, source } of starts) if (!visits.has(id)) visits.set(id, await walk.visitWithoutWalking(id, source));
  const time = ({ commit }: Visit): number => (flag.value === "unsorted" ? 0 : commit.committer.timestamp);
  return [...visits.values()].sort((a, b) => time(b) - time(a));
}

function descendantsOfExcluded(visits: readonly Visit[], starts: readonly Start[]): Set<string> {
  const found = new Set(starts.flatMap(({ id, isExcluded }) => (isExcluded ? id : [])));
  if (found.size === 0)
    throw new TrailnoteError("bad-usage", "--ancestry-path needs a range", "Give a range such as a..b.");
  for (const { commit, parents } of topologicalOrder(visits).reverse()) {
    if (parents.some((id) => found.has(id))) found.add(commit.id);
  }
  return found;
}

/**
 * Returns the parents of shown commits that are not shown themselves, in the reverse of the order in which they were
 * found.
 */
async function parentsLeftOut(walk: CommitWalk, shown: readonly Visit[]): Promise<Visit[]> {
  const ids = new Set(shown.flatMap(({ parents }) => parents));
  for (const { commit } of shown) ids.delete(commit.id);
  return Promise.all([...ids].reverse().map((id) => walk.visitOf(id) ?? walk.visitWithoutWalking(id)));
}
