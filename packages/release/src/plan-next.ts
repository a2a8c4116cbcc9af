import { sinceStable } from "./membership/boundaries.js";
import { commitsIn } from "./membership/merged-up.js";
import { type Package, tagFor } from "./membership/packages.js";
import type { ReleaseRange } from "./membership/partition.js";
import { updateTrailer } from "./messages/dependency-trailer.js";
import { describeBump } from "./messages/describe.js";
import { RELEASED } from "./messages/own-keys.js";
import { asReleased, assemble, type Moment } from "./notes/assemble.js";
import type { Change } from "./notes/changes.js";
import { taggerData } from "./notes/template-data.js";
import type { HistorySource, PlanOptions } from "./options.js";
import type { PackageSpec } from "./package-spec.js";
import type { NextRelease, Plan } from "./plan.js";
import { createPlanner, type Planner } from "./planner.js";
import { warnOfIgnoredTags } from "./tags/ignored-tags.js";
import { compareBumps } from "./versions/bump.js";
import type { Refusal } from "./versions/objection.js";
import { type Upcoming, unreleased, upcoming, warnOfRefusals } from "./versions/upcoming.js";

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
  /** A sentence for each release that a commit records, that has no tag here, and that these would repeat. */
  readonly repeats?: readonly string[];
  /** Why these releases would be wrong. Nothing must be tagged while there is one. */
  readonly refusals?: readonly Refusal[];
}

export async function rangesSinceStable(planner: Planner): Promise<Map<Package, ReleaseRange>> {
  const ranges = new Map<Package, ReleaseRange>();
  for (const pkg of planner.involved) ranges.set(pkg, await sinceStable(planner, pkg, planner.selection.tip));
  return ranges;
}

/** What would be released now. */
export async function planNext(history: HistorySource, options: NextOptions): Promise<NextPlan> {
  const planner = await createPlanner(history, options);
  const ranges = await rangesSinceStable(planner);
  await planner.findCorrections(commitsIn(ranges.values()));
  const decided = await upcoming(planner, ranges, await warnOfIgnoredTags(planner, ranges.values()));

  if (!options.releasedAt) warnOfRefusals(planner, decided);

  const next: NextRelease[] = [];
  for (const pkg of planner.packages) {
    const one = await nextOf(planner, pkg, decided, options.releasedAt);
    if (pkg.isSelected || one.tag !== null || one.ranges.length > 0) next.push(one);
  }
  const plan = planner.plan(next.filter(({ tag }) => tag !== null).map(({ release }) => release));
  const otherRanges = (options.otherManifests ?? []).map((one) => ({ path: one.path, ranges: decided.rangesOf(one) }));
  return { plan, next, otherRanges, repeats: decided.repeats, refusals: decided.refusals };
}

async function nextOf(
  planner: Planner,
  pkg: Package,
  decided: Upcoming,
  releasedAt: Moment | undefined,
): Promise<NextRelease> {
  const pending = decided.pendings.get(pkg);
  const decision = decided.byPackage.get(pkg);
  const ranges = decided.rangesOf(pkg.spec);
  if (!pending || !decision) {
    const release = assemble(planner, pkg, [], {});
    const reason = "it was not selected";
    return { release, tag: null, previous: null, reason, isForced: false, causes: [], ranges, trailers: [] };
  }

  const { version, reason, updates } = decision;
  const { previous } = pending.range;
  const tag = version && tagFor(pkg, version.text, pending.fresh.previous);
  // A prerelease's notes begin at the one before it; the stable release then holds them all.
  const range = version?.prerelease.length ? pending.fresh : pending.range;
  const release = await unreleased(planner, pending, decision, range, (releasedAt && tag) || planner.selection.name);
  const { forTemplate } = planner.options;
  if (releasedAt && forTemplate) release.tagger = taggerData({ ...releasedAt, ...forTemplate.tagger });
  return {
    release: releasedAt && tag ? asReleased(release, tag, releasedAt) : release,
    tag,
    previous: previous && { version: previous.version.text, tag: previous.name },
    reason,
    isForced: pending.question.forced !== null,
    causes: causesOf(pending.changes),
    ranges,
    trailers:
      tag === null
        ? []
        : [{ key: RELEASED, value: tag }, ...updates.map((one) => updateTrailer(pkg.spec?.name ?? "", one))],
  };
}

function causesOf(changes: readonly Change[]): NextRelease["causes"] {
  return changes
    .filter(({ bump }) => bump !== "none")
    .sort((a, b) => compareBumps(b.bump, a.bump))
    .map(({ commit, parsed, meaning, bump }) => ({
      commit: commit.id,
      subject: parsed.commit.subject,
      bump,
      reason: describeBump(meaning),
    }));
}
