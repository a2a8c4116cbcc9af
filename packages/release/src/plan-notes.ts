import type { HistorySource, PlanOptions } from "./options.js";
import type { Plan } from "./plan.js";
import { planOf } from "./settings.js";
import { runStages } from "./stages.js";

/** One release for each selected package: the one that the revision is tagged as, or else all since the last stable one. */
export async function planNotes(history: HistorySource, options: PlanOptions): Promise<Plan> {
  const { settings, releases } = await runStages(history, options, { kind: "notes" });
  return planOf(
    settings,
    releases.map(({ release }) => release),
  );
}
