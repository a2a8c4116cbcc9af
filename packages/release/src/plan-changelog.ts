import { sinceStable } from "./membership/boundaries.js";
import type { Package } from "./membership/packages.js";
import type { ReleaseRange } from "./membership/partition.js";
import { wholeHistory } from "./membership/whole-history.js";
import { taggedRelease } from "./notes/assemble.js";
import type { HistorySource, PlanOptions } from "./options.js";
import { contributorsBeforeEach } from "./people/earlier.js";
import type { Plan, Release } from "./plan.js";
import { createPlanner, type Planner } from "./planner.js";
import { warnOfIgnoredTags } from "./tags/ignored-tags.js";
import { unreleased, upcoming, warnOfRefusals } from "./versions/upcoming.js";

/** A part is given out once it has this many commits. */
const PART_SIZE = 1000;

/** Every release of each selected package, highest first, after the unreleased commits where there are any. */
export async function planChangelog(history: HistorySource, options: PlanOptions): Promise<Plan> {
  const parts: Plan[] = [];
  for await (const part of planChangelogInParts(history, options)) parts.push(part);
  return { ...(parts[0] as Plan), releases: parts.flatMap(({ releases }) => releases) };
}

/**
 * The same as one or more plans in a row, each made when it is asked for, so that the notes of a long history need not
 * all be held. Several packages' releases come as one plan.
 */
export async function* planChangelogInParts(history: HistorySource, options: PlanOptions): AsyncIterable<Plan> {
  const planner = await createPlanner(history, options);
  const { graph, packages } = await wholeHistory(planner);
  await planner.findCorrections(graph);
  const ofTags = await warnOfIgnoredTags(planner, [graph]);
  const hasRest = [...packages.values()].some(({ rest }) => rest.commits.length > 0);
  const ranges = new Map<Package, ReleaseRange>();
  for (const pkg of hasRest ? planner.involved : []) {
    ranges.set(pkg, packages.get(pkg)?.sinceStable ?? (await sinceStable(planner, pkg, planner.selection.tip)));
  }
  const decided = await upcoming(planner, ranges, ofTags);
  warnOfRefusals(planner, decided);

  const lists: Release[][] = [];
  for (const [pkg, { released, rest }] of packages) {
    const releases: Release[] = [];
    const [pending, decision] = [decided.pendings.get(pkg), decided.byPackage.get(pkg)];
    if (pending && decision && rest.commits.length > 0) {
      const range = rest.commits.length === pending.range.commits.length ? pending.range : rest;
      const release = await unreleased(planner, pending, decision, range, planner.selection.name);
      if (!isEmpty(release)) releases.push(release);
    }
    let size = releases[0]?.commits.length ?? 0;
    for await (const release of taggedReleases(planner, pkg, released)) {
      if (size >= PART_SIZE && packages.size === 1) {
        yield planner.plan(releases.splice(0));
        size = 0;
      }
      releases.push(release);
      size += release.commits.length;
    }
    lists.push(releases);
  }
  yield planner.plan(interleave(lists));
}

const isEmpty = ({ commits, sections }: Release): boolean => commits.length === 0 && sections.length === 0;

/**
 * Tags that several packages follow go back to before some of them began, and pass over those that did not change.
 * A package that shares its version has each of them from its first change on.
 */
async function* taggedReleases(
  planner: Planner,
  pkg: Package,
  ranges: readonly ReleaseRange[],
): AsyncIterable<Release> {
  const { spec } = pkg;
  const sharesTags = spec?.tagGroup !== undefined && spec.path !== "";
  const earlierThan = await contributorsBeforeEach(planner, ranges);
  const unchanged: Release[] = [];
  for (const [at, range] of ranges.entries()) {
    if (!range.tag) continue;
    const release = await taggedRelease(planner, pkg, range, range.tag, earlierThan?.(at));
    if (!sharesTags || !isEmpty(release)) yield* [...unchanged.splice(0), release];
    else if (spec.versionGroup !== undefined) unchanged.push(release);
  }
}

/** Newest first across packages, with each package's own order kept. */
function interleave(lists: Release[][]): Release[] {
  const keyed = lists.flatMap((releases) => {
    let time = Infinity;
    return releases.map((release) => {
      time = Math.min(time, release.time === null ? Number.MAX_SAFE_INTEGER : Date.parse(release.time));
      return { release, time };
    });
  });
  return keyed.sort((a, b) => b.time - a.time).map(({ release }) => release);
}
