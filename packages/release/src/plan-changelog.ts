import { sinceStable } from "./membership/boundaries.js";
import type { Share } from "./membership/partition.js";
import type { Unit } from "./membership/units.js";
import { wholeHistory } from "./membership/whole-history.js";
import { taggedRelease } from "./notes/assemble.js";
import type { HistorySource, PlanOptions } from "./options.js";
import { addContributors, contributorsBefore } from "./people/earlier.js";
import type { Plan, Release } from "./plan.js";
import { createPlanner } from "./planner.js";
import { unreleased, upcoming } from "./versions/upcoming.js";

/** Every release of each selected package, highest first, after the unreleased commits where there are any. */
export async function planChangelog(history: HistorySource, options: PlanOptions): Promise<Plan> {
  const planner = await createPlanner(history, options);
  const { graph, units } = await wholeHistory(planner);
  await planner.findCorrections(graph);
  const hasRest = [...units.values()].some(({ rest }) => rest.commits.length > 0);
  const shares = new Map<Unit, Share>();
  for (const unit of hasRest ? planner.involved : []) {
    shares.set(unit, units.get(unit)?.sinceStable ?? (await sinceStable(planner, unit, planner.selection.tip)));
  }
  const { pendings, byUnit } = await upcoming(planner, shares);

  const byPackage: Release[][] = [];
  for (const [unit, { released, rest }] of units) {
    const releases: Release[] = [];
    const oldest = released.at(-1);
    const earlier = oldest && (await contributorsBefore(planner, oldest));
    for (const share of released.toReversed()) {
      if (share.tag) releases.push(await taggedRelease(planner, unit, share, share.tag, earlier));
      if (earlier) addContributors(planner, share.commits, earlier);
    }
    const [pending, decision] = [pendings.get(unit), byUnit.get(unit)];
    if (pending && decision && rest.commits.length > 0) {
      const share = rest.commits.length === pending.share.commits.length ? pending.share : rest;
      const release = await unreleased(planner, pending, decision, share, planner.selection.name);
      if (release.commits.length > 0 || release.sections.length > 0) releases.push(release);
    }
    byPackage.push(releases.reverse());
  }
  return planner.plan(interleave(byPackage));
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
