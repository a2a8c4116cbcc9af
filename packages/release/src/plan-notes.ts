import { higherBump } from "./bump.js";
import type { HistorySource, PlanOptions } from "./options.js";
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

/** Like `planNotes` for a range, but each release has only the bump that the range's own commits and notes ask for. */
export async function planAdditions(history: HistorySource, options: PlanOptions): Promise<Plan> {
  const { settings, changes, releases } = await runStages(history, options, { kind: "notes" });
  const additions = releases.map(({ range, release, parts }) => {
    const bumps = [...(changes.get(range) ?? []), ...(parts?.notes ?? [])].map(({ bump }) => bump);
    return { ...release, bump: bumps.reduce(higherBump, "none") };
  });
  return planOf(settings, additions);
}
