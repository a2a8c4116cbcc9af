import type { Bump } from "@trailnote/core";
import { higherBump } from "./bump.js";
import type { HistorySource, PlanOptions } from "./options.js";
import { releasedWith } from "./packages/dependents.js";
import type { Package } from "./packages/packages.js";
import type { Plan } from "./plan.js";
import { planOf } from "./settings.js";
import { runStages } from "./stages.js";

/**
 * Plans one release for each selected package: the release that the revision is tagged as, or else everything since the
 * last stable release.
 */
export async function planNotes(history: HistorySource, options: PlanOptions): Promise<Plan> {
  const { settings, releases } = await runStages(history, options, { kind: "notes" });
  return planOf(
    settings,
    releases.map(({ release }) => release),
  );
}

/**
 * Like `planNotes` for a range, but each release has only the bump that the range's own commits and notes ask for.
 * Packages that are released together share their highest bump.
 */
export async function planAdditions(history: HistorySource, options: PlanOptions): Promise<Plan> {
  const { settings, changes, releases } = await runStages(history, options, { kind: "notes" });
  const groupOf = (pkg: Package): unknown => releasedWith(pkg, options.versioning === "fixed");
  const groupBumps = new Map<unknown, Bump>();
  for (const { range, parts } of releases) {
    const bumps = [...(changes.get(range) ?? []), ...(parts?.notes ?? [])].map(({ bump }) => bump);
    const group = groupOf(range.pkg);
    groupBumps.set(group, bumps.reduce(higherBump, groupBumps.get(group) ?? "none"));
  }
  const additions = releases.map(({ range, release }) => ({
    ...release,
    bump: groupBumps.get(groupOf(range.pkg)) ?? "none",
  }));
  return planOf(settings, additions);
}
