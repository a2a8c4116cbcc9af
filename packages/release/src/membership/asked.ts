import type { Planner } from "../planner.js";
import { ofTag, share } from "./boundaries.js";
import type { Share } from "./partition.js";
import type { ReleaseTag } from "./release-tags.js";
import type { Unit } from "./units.js";

/** The commits of the range or the release that was named, for each selected unit where one was. */
export async function askedShares(planner: Planner): Promise<Map<Unit, Share>> {
  const { history, selection } = planner;
  const { range, tip } = selection;
  const inRange = range && (await history.range(range));
  const asked = new Map<Unit, Share>();
  for (const unit of planner.units.filter(({ isSelected }) => isSelected)) {
    const tag = tagAtTip(planner, unit);
    if (inRange) {
      const previous = unit.tags.findLast(({ commit }) => range.exclude?.includes(commit)) ?? null;
      asked.set(unit, share(planner, tag, tip, inRange, previous));
    } else if (tag) {
      asked.set(unit, await ofTag(planner, unit, tag));
    }
  }
  return asked;
}

/** The tag that was named, else the highest stable one there, else the highest. */
function tagAtTip({ selection }: Planner, { tags }: Unit): ReleaseTag | null {
  const here = tags.filter(({ commit }) => commit === selection.tip);
  return (
    here.find(({ name }) => name === selection.name) ?? here.findLast(({ isStable }) => isStable) ?? here.at(-1) ?? null
  );
}
