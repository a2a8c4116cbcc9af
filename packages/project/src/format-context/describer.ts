import { type Commit, compileGlob, type DescribeOptions } from "@trailnote/core";
import type { History } from "@trailnote/history";
import { DateQueue } from "@trailnote/history";

/** Like git-describe(1), consider at most this many of the newest tags. */
const CANDIDATES = 10;

interface TagName {
  readonly text: string;
  /** The time of the tag, or -1 for a lightweight tag, so that any annotated tag is preferred. */
  readonly time: number;
  /**
   * True if the tag's ref has a different name from the tag object. The name alone would then not resolve to the
   * commit.
   */
  readonly needsId: boolean;
}

interface Candidate {
  readonly name: TagName;
  /** The bit that marks the commits that the tag contains. */
  readonly bit: number;
  /** The number of commits visited so far that the tag does not contain. */
  distance: number;
}

/** Returns a function that names a commit as `git describe` does, or returns "" if no tag is suitable. */
export async function describer(
  history: History,
  options: DescribeOptions,
): Promise<(commit: Commit) => Promise<string>> {
  const names = await tagNames(history, options);
  const hasUsable = [...names.values()].some((name) => options.tags || name.time >= 0);
  return async (commit) => {
    const found = hasUsable && (await nearest(history, commit, names, options.tags));
    if (!found) return "";
    const { name, distance } = found;
    if (!name.needsId && (distance === 0 || options.abbrev === 0)) return name.text;
    return `${name.text}-${distance}-g${history.abbreviate(commit.id, options.abbrev === 0 ? Infinity : options.abbrev)}`;
  };
}

async function tagNames(history: History, { match, exclude }: DescribeOptions): Promise<Map<string, TagName>> {
  const [wanted, unwanted] = [match.map(compileGlob), exclude.map(compileGlob)];
  const names = new Map<string, TagName>();
  for (const { name, id, peeled } of await history.refs("refs/tags/")) {
    const short = name.slice("refs/tags/".length);
    if (unwanted.some((test) => test(short)) || (wanted.length > 0 && !wanted.some((test) => test(short)))) continue;
    const tag = id === peeled ? null : await history.tag(id);
    const [text, time] = tag ? [tag.name, tag.tagger?.timestamp ?? 0] : [short, -1];
    if (time > (names.get(peeled)?.time ?? -2)) names.set(peeled, { text, time, needsId: text !== short });
  }
  return names;
}

async function nearest(
  history: History,
  start: Commit,
  names: ReadonlyMap<string, TagName>,
  takesLightweight: boolean,
): Promise<Candidate | undefined> {
  const queue = new DateQueue<Commit>(({ committer }) => committer.timestamp);
  const bits = new Map([[start.id, 0]]);
  const contains = ({ bit }: Candidate, { id }: Commit): boolean => ((bits.get(id) ?? 0) & bit) !== 0;
  let candidates: Candidate[] = [];
  let isCollecting = true;
  const closest = (): Candidate[] => {
    const least = Math.min(...candidates.map(({ distance }) => distance));
    return candidates.filter(({ distance }) => distance === least);
  };

  for (let commit: Commit | undefined = start, passed = 0; commit; commit = queue.pop(), passed++) {
    const here = commit;
    const name = isCollecting ? names.get(here.id) : undefined;
    if (name && (takesLightweight || name.time >= 0)) {
      const bit = 1 << candidates.length;
      if (passed === 0) return { name, bit, distance: 0 };
      candidates.push({ name, bit, distance: passed });
      bits.set(here.id, (bits.get(here.id) ?? 0) | bit);
    }
    for (const candidate of candidates) if (!contains(candidate, here)) candidate.distance++;
    if (isCollecting && candidates.length === Math.min(CANDIDATES, names.size)) {
      isCollecting = false;
      candidates = closest().slice(0, 1);
    }
    // Once the closest tags contain all the remaining commits, their distances cannot grow, so the walk can stop.
    const left = candidates.length > 0 && (!isCollecting || queue.size === 0) ? [here, ...queue.items()] : null;
    if (left && closest().every((leader) => left.every((one) => contains(leader, one)))) break;
    for (const id of here.parents) {
      if (!bits.has(id)) queue.push(await history.commit(id));
      bits.set(id, (bits.get(id) ?? 0) | (bits.get(here.id) ?? 0));
    }
  }
  return closest()[0];
}
