import type { Commit } from "@trailnote/core";
import type { HistorySource } from "../options.js";
import { accountFinder } from "../people/accounts.js";
import { createDirectory, type Directory } from "../people/directory.js";
import { addCredits, type Credit, type Earlier, isContribution } from "../people/tally.js";
import { type Collected, collects, collectTrailers } from "../read/collect.js";
import type { Corrections } from "../read/corrections.js";
import { commitReader } from "../read/read.js";
import { refuseShallow } from "../select/reach.js";
import type { ReleaseRange } from "../select/release-range.js";
import type { Selection } from "../select/selection.js";
import type { PlanSettings } from "../settings.js";

export interface People {
  readonly directory: Directory;
  /** Who had contributed before a release. It is undefined unless first contributions are to be marked. */
  before(range: ReleaseRange): Promise<Earlier | undefined>;
}

/** Finds who each name and address is and, with `firstTimers`, reads the whole history for earlier contributions. */
export async function findPeople(
  history: HistorySource,
  settings: PlanSettings,
  selection: Selection,
  corrections: Corrections,
): Promise<People> {
  const { options, linker } = settings;
  const earlier = options.firstTimers ? await collectEarlierAccounts(history, settings, selection, corrections) : [];
  const collected = [...earlier, ...corrections.collected.values()].flatMap((trailers) => [
    ...(trailers?.keys() ?? []),
  ]);
  const directory = createDirectory(
    options.mailmap,
    options.bots,
    accountFinder(linker, collected, options.linksProfiles),
  );
  if (!options.firstTimers) return { directory, before: async () => undefined };

  const readCommit = commitReader(settings, corrections);
  const keysByCommit = new Map<string, string[]>();
  function contributorsOf(stored: Commit): string[] {
    const known = keysByCommit.get(stored.id);
    if (known) return known;
    const credits: Credit[] = [];
    addCredits(credits, directory, stored, readCommit(stored).statements);
    const keys = credits.flatMap(({ alias, role }) => (isContribution(role) ? alias.keys : []));
    keysByCommit.set(stored.id, keys);
    return keys;
  }

  /** `ranges` follow each other, with the oldest last. */
  async function beforeEach(ranges: readonly ReleaseRange[]): Promise<Map<ReleaseRange, Earlier>> {
    const oldest = ranges.at(-1);
    if (!oldest) return new Map();
    const commitsOf = ({ graph, commits }: ReleaseRange): Commit[] => Array.from(commits, (index) => graph.at(index));
    const own = new Set(commitsOf(oldest).map(({ id }) => id));
    const older = (await history.range({ include: [oldest.tip] })).filter(({ id }) => !own.has(id));
    refuseShallow({ history, options }, older);
    /** For each key of a person, the place of the oldest release that they had contributed before. */
    const knownFrom = new Map<string, number>();
    for (const [place, commits] of [...ranges.slice(1).map(commitsOf), older].entries()) {
      for (const commit of commits) for (const key of contributorsOf(commit)) knownFrom.set(key, place);
    }
    return new Map(ranges.map((range, place) => [range, (key) => (knownFrom.get(key) ?? -1) >= place]));
  }

  const tagged = new Map<ReleaseRange, Earlier>();
  for (const pkg of selection.involved) {
    const own = selection.releases.filter((range) => range.pkg === pkg && range.tag);
    for (const [range, earlier] of await beforeEach(own)) tagged.set(range, earlier);
  }
  return { directory, before: async (range) => tagged.get(range) ?? (await beforeEach([range])).get(range) };
}

/**
 * Somebody who uses a new address is only known as an earlier contributor by their account. So if the selected commits
 * have a new address, the `collect` hooks are asked about one earlier commit of every other address.
 */
async function collectEarlierAccounts(
  history: HistorySource,
  settings: PlanSettings,
  { revision, graph }: Selection,
  { collected }: Corrections,
): Promise<(Collected | undefined)[]> {
  if (!collects(settings)) return [];
  const work = (await history.range({ include: [revision.tip] })).filter(({ parents }) => parents.length < 2);
  const earlier = work.filter(({ id }) => !graph.has(id));
  const newestByAddress = new Map(earlier.toReversed().map((commit) => [commit.author.email, commit]));
  const isNew = ({ id, author }: Commit): boolean =>
    collected.get(id) !== undefined && !newestByAddress.has(author.email);
  if (!graph.commits.some(isNew)) return [];
  return [...(await collectTrailers([...newestByAddress.values()], settings)).values()];
}
