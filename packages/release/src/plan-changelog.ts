import type { GroupedRelease } from "./group/group.js";
import type { HistorySource, PlanOptions } from "./options.js";
import type { Package } from "./packages/packages.js";
import type { Plan, Release } from "./plan.js";
import { planOf } from "./settings.js";
import { runStagesInParts } from "./stages.js";

/** Plans every release of each selected package, highest first. Any unreleased commits come before them. */
export async function planChangelog(history: HistorySource, options: PlanOptions): Promise<Plan> {
  const parts: Plan[] = [];
  for await (const part of planChangelogInParts(history, options)) parts.push(part);
  return { ...(parts[0] as Plan), releases: parts.flatMap(({ releases }) => releases) };
}

/**
 * Like `planChangelog`, but yields the result as a sequence of plans. Each is computed on demand, so that the notes of
 * a long history are not all in memory at once. The releases of a monorepo's packages are yielded as a single plan.
 */
export async function* planChangelogInParts(history: HistorySource, options: PlanOptions): AsyncIterable<Plan> {
  for await (const { settings, releases } of runStagesInParts(history, options, { kind: "changelog" })) {
    const byPackage = new Map<Package, GroupedRelease[]>();
    for (const one of releases) {
      const own = byPackage.get(one.range.pkg) ?? [];
      own.push(one);
      byPackage.set(one.range.pkg, own);
    }
    yield planOf(settings, newestFirst(Array.from(byPackage, ([pkg, own]) => worthListing(pkg, own))));
  }
}

/**
 * Removes empty releases that do not belong to the package. Shared tags go back to before some packages existed, and
 * skip packages that did not change. A package that always shares its version keeps every release from its first change
 * onwards.
 */
function worthListing({ spec }: Package, grouped: readonly GroupedRelease[]): Release[] {
  const releases = grouped.map(({ release }) => release);
  const hasContent = ({ commits, sections, written }: Release): boolean =>
    commits.length > 0 || sections.length > 0 || written !== undefined;
  const sharesTags = spec?.tagGroup !== undefined && spec.path !== "";
  const firstChange = releases.findLastIndex((release) => release.released && hasContent(release));
  return releases.filter((release, at) => {
    if (hasContent(release)) return true;
    return release.released && (!sharesTags || (spec.versionGroup !== undefined && at < firstChange));
  });
}

/** Merges the packages' lists by date, and keeps each package's own order. */
function newestFirst(lists: Release[][]): Release[] {
  const keyed = lists.flatMap((releases) => {
    let time = Infinity;
    return releases.map((release) => {
      time = Math.min(time, release.time === null ? Number.MAX_SAFE_INTEGER : Date.parse(release.time));
      return { release, time };
    });
  });
  return keyed.sort((a, b) => b.time - a.time).map(({ release }) => release);
}
