import { askedShares } from "./membership/asked.js";
import type { Share } from "./membership/partition.js";
import type { Unit } from "./membership/units.js";
import { taggedRelease } from "./notes/assemble.js";
import type { HistorySource, PlanOptions } from "./options.js";
import { contributorsBefore } from "./people/earlier.js";
import type { Plan, Release } from "./plan.js";
import { sharesSinceStable } from "./plan-next.js";
import { createPlanner } from "./planner.js";
import { unreleased, upcoming } from "./versions/upcoming.js";

/** One release for each selected package: the one that the revision is tagged as, or else all since the last stable one. */
export async function planNotes(history: HistorySource, options: PlanOptions): Promise<Plan> {
  const planner = await createPlanner(history, options);
  const { selection } = planner;
  const selected = planner.units.filter(({ isSelected }) => isSelected);

  const chosen = await askedShares(planner);
  const needsVersion = selected.some((unit) => !chosen.get(unit)?.tag);
  const pending = needsVersion ? await sharesSinceStable(planner) : new Map<Unit, Share>();
  await planner.findCorrections([...chosen.values(), ...pending.values()].flatMap(({ commits }) => commits));
  const { pendings, byUnit } = await upcoming(planner, pending);

  const releases: Release[] = [];
  for (const unit of selected) {
    const own = chosen.get(unit);
    const [work, decision] = [pendings.get(unit), byUnit.get(unit)];
    if (own?.tag)
      releases.push(await taggedRelease(planner, unit, own, own.tag, await contributorsBefore(planner, own)));
    else if (work && decision)
      releases.push(await unreleased(planner, work, decision, own ?? work.share, selection.name));
  }
  return planner.plan(releases);
}
