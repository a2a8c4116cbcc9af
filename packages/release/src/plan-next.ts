import { sinceStable } from "./membership/boundaries.js";
import type { Share } from "./membership/partition.js";
import type { Unit } from "./membership/units.js";
import { asReleased, assemble, type Moment } from "./notes/assemble.js";
import { updateTrailer } from "./notes/dependency-updates.js";
import type { Verdict } from "./notes/verdicts.js";
import type { HistorySource, PlanOptions } from "./options.js";
import type { PackageSpec } from "./package-spec.js";
import type { NextRelease, Plan } from "./plan.js";
import { createPlanner, type Planner } from "./planner.js";
import { describeBump } from "./reading/describe.js";
import { RELEASED } from "./reading/own-keys.js";
import { compareBumps } from "./versions/bump.js";
import { typedVersion } from "./versions/next-version.js";
import { type Upcoming, unreleased, upcoming } from "./versions/upcoming.js";

export interface NextOptions extends PlanOptions {
  /** Gives each release that has a version its tag and this date, as it will read once it is cut. */
  readonly releasedAt?: Moment;
  /** Manifests that are no package but may depend on some, such as a workspace's root. */
  readonly otherManifests?: readonly Pick<PackageSpec, "path" | "dependencies">[];
}

export interface NextPlan {
  /** The releases that have a version. */
  readonly plan: Plan;
  /** Each selected package, and each other one that gets a release or a new range because of them. */
  readonly next: NextRelease[];
  /** The ranges that must change in `otherManifests`. */
  readonly otherRanges: { path: string; ranges: NextRelease["ranges"] }[];
}

export async function sharesSinceStable(planner: Planner): Promise<Map<Unit, Share>> {
  const shares = new Map<Unit, Share>();
  for (const unit of planner.involved) shares.set(unit, await sinceStable(planner, unit, planner.selection.tip));
  return shares;
}

/** What would be released now. */
export async function planNext(history: HistorySource, options: NextOptions): Promise<NextPlan> {
  const planner = await createPlanner(history, options);
  const shares = await sharesSinceStable(planner);
  await planner.findCorrections([...shares.values()].flatMap(({ commits }) => commits));
  const decided = await upcoming(planner, shares);

  const next: NextRelease[] = [];
  for (const unit of planner.units) {
    const one = await nextOf(planner, unit, decided, options.releasedAt);
    if (unit.isSelected || one.tag !== null || one.ranges.length > 0) next.push(one);
  }
  const plan = planner.plan(next.filter(({ tag }) => tag !== null).map(({ release }) => release));
  const otherRanges = (options.otherManifests ?? []).map((one) => ({ path: one.path, ranges: decided.rangesOf(one) }));
  return { plan, next, otherRanges };
}

async function nextOf(
  planner: Planner,
  unit: Unit,
  decided: Upcoming,
  releasedAt: Moment | undefined,
): Promise<NextRelease> {
  const pending = decided.pendings.get(unit);
  const decision = decided.byUnit.get(unit);
  const ranges = decided.rangesOf(unit.spec);
  if (!pending || !decision) {
    const release = assemble(planner, unit, [], {});
    const reason = "it was not selected";
    return { release, tag: null, previous: null, reason, isForced: false, causes: [], ranges, trailers: [] };
  }

  const { version, reason, updates } = decision;
  const { previous } = pending.share;
  const tag = version === null ? null : `${pending.fresh.previous?.prefix ?? unit.prefix}${version}`;
  // A prerelease's notes begin at the one before it; the stable release then holds them all.
  const share = typedVersion(version ?? "")?.prerelease.length ? pending.fresh : pending.share;
  const release = await unreleased(planner, pending, decision, share, (releasedAt && tag) || planner.selection.name);
  return {
    release: releasedAt && tag ? asReleased(release, tag, releasedAt) : release,
    tag,
    previous: previous && { version: previous.version, tag: previous.name },
    reason,
    isForced: pending.question.forced !== null,
    causes: causesOf(pending.verdicts),
    ranges,
    trailers:
      tag === null
        ? []
        : [{ key: RELEASED, value: tag }, ...updates.map((one) => updateTrailer(unit.spec?.name ?? "", one))],
  };
}

function causesOf(verdicts: readonly Verdict[]): NextRelease["causes"] {
  return verdicts
    .filter(({ bump }) => bump !== "none")
    .sort((a, b) => compareBumps(b.bump, a.bump))
    .map(({ commit, reading, meaning, bump }) => ({
      commit: commit.id,
      subject: reading.commit.subject,
      bump,
      reason: describeBump(meaning),
    }));
}
