import type { Changes } from "./classify/change.js";
import { classify } from "./classify/classify.js";
import type { Records } from "./commit-record.js";
import { findPeople } from "./group/find-people.js";
import { type GroupedRelease, group } from "./group/group.js";
import type { HistorySource, PlanOptions } from "./options.js";
import { type Corrections, findCorrections } from "./read/corrections.js";
import { mergedUpRecords, read } from "./read/read.js";
import { relate } from "./relate/relate.js";
import { inParts, select } from "./select/select.js";
import type { Goal, Selection } from "./select/selection.js";
import { type PlanSettings, prepareSettings } from "./settings.js";
import { type Versions, version } from "./version/version.js";
import { joinWritten } from "./written/join-written.js";

/** What the stages made of a history, or of one part of a long changelog. */
export interface StageResults {
  readonly settings: PlanSettings;
  readonly selection: Selection;
  readonly corrections: Corrections;
  readonly records: Records;
  readonly changes: Changes;
  readonly versions: Versions;
  readonly releases: readonly GroupedRelease[];
}

/** The whole planner. Each stage takes the results of earlier ones, and returns data that no later stage changes. */
export async function* runStagesInParts(
  history: HistorySource,
  options: PlanOptions,
  goal: Goal,
): AsyncGenerator<StageResults> {
  const settings = await prepareSettings(history, options);
  const whole = await select(history, settings, goal);
  // These two look beyond any one part: later commits correct earlier ones, and earlier ones show who is new.
  const corrections = await findCorrections(history, settings, whole);
  const people = await findPeople(history, settings, whole, corrections);

  let mergedUp: Records = new Map();
  for (const selection of inParts(whole)) {
    const records = await read(history, settings, selection, corrections, mergedUp);
    const relations = relate(settings, selection, records);
    const classified = await classify(history, settings, records, relations);
    const { changes, written } = await joinWritten(history, settings, selection, records, classified);
    const versions = await version(history, settings, selection, { records, changes, written });
    const releases = await group(history, settings, selection, { changes, written, versions, people });
    yield { settings, selection, corrections, records, changes, versions, releases };
    mergedUp = new Map([...mergedUp, ...mergedUpRecords(selection, records)]);
  }
}

/** For every goal but a changelog, which is the only one that can have several parts. */
export async function runStages(history: HistorySource, options: PlanOptions, goal: Goal): Promise<StageResults> {
  return (await runStagesInParts(history, options, goal).next()).value;
}
