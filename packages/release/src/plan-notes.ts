import { askedRanges } from "./membership/asked.js";
import { commitsIn } from "./membership/merged-up.js";
import type { Package } from "./membership/packages.js";
import type { ReleaseRange } from "./membership/partition.js";
import { taggedRelease } from "./notes/assemble.js";
import type { HistorySource, PlanOptions } from "./options.js";
import { contributorsBefore } from "./people/earlier.js";
import type { Plan, Release } from "./plan.js";
import { rangesSinceStable } from "./plan-next.js";
import { createPlanner, type Planner } from "./planner.js";
import { warnOfIgnoredTags } from "./tags/ignored-tags.js";
import type { ReleaseTag } from "./tags/release-tags.js";
import { TAG_FOLDER } from "./tags/tag-names.js";
import { unreleased, upcoming, warnOfRefusals } from "./versions/upcoming.js";

/** One release for each selected package: the one that the revision is tagged as, or else all since the last stable one. */
export async function planNotes(history: HistorySource, options: PlanOptions): Promise<Plan> {
  const planner = await createPlanner(history, options);
  const { selection } = planner;
  const selected = planner.packages.filter(({ isSelected }) => isSelected);

  const chosen = await askedRanges(planner);
  if (selected.length === 1) await warnOfOtherTag(planner, [...chosen.values()][0]?.tag);
  const needsVersion = selected.some((pkg) => !chosen.get(pkg)?.tag);
  const pending = needsVersion ? await rangesSinceStable(planner) : new Map<Package, ReleaseRange>();
  await planner.findCorrections(commitsIn([...chosen.values(), ...pending.values()]));
  const ofTags = await warnOfIgnoredTags(planner, [...chosen.values(), ...pending.values()]);
  const decided = await upcoming(planner, pending, ofTags);
  warnOfRefusals(planner, decided);
  const { pendings, byPackage } = decided;

  const releases: Release[] = [];
  for (const pkg of selected) {
    const own = chosen.get(pkg);
    const [work, decision] = [pendings.get(pkg), byPackage.get(pkg)];
    if (own?.tag)
      releases.push(await taggedRelease(planner, pkg, own, own.tag, await contributorsBefore(planner, own)));
    else if (work && decision)
      releases.push(await unreleased(planner, work, decision, own ?? work.range, selection.name));
  }
  return planner.plan(releases);
}

/** The notes for a tag must not be another release's in silence. */
async function warnOfOtherTag({ history, selection, warn }: Planner, shown?: ReleaseTag | null): Promise<void> {
  const { name, range } = selection;
  const isShown = shown && (name === shown.name || name.endsWith(shown.version.text));
  const isBare = !range && name !== "HEAD" && !/[~^:{]/.test(name);
  if (isShown || !isBare || (await history.find(TAG_FOLDER + name)) === null) return;
  warn(`${name} is no release tag here, so these are the notes for ${shown?.name ?? "the unreleased work up to it"}`);
}
