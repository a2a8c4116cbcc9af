import { compareBumps } from "./bump.js";
import { describeBump } from "./classify/describe.js";
import { isIncludedBy } from "./commit-record.js";
import { emptyRelease } from "./group/group.js";
import { updateTrailer } from "./messages/dependency-trailer.js";
import { RELEASED } from "./messages/own-keys.js";
import type { Refusal } from "./objection.js";
import type { HistorySource, PlanOptions } from "./options.js";
import type { PackageSpec } from "./package-spec.js";
import type { Package } from "./packages/packages.js";
import type { NextRelease, Plan, Release } from "./plan.js";
import type { Moment } from "./select/selection.js";
import { planOf } from "./settings.js";
import { runStages } from "./stages.js";
import type { Pending } from "./version/pending.js";
import type { Versions } from "./version/version.js";

export interface NextOptions extends PlanOptions {
  /**
   * If set, each release that has a version gets its tag and this date, so that it reads as it will after the release.
   */
  readonly releasedAt?: Moment;
  /** Manifests that are not packages but may depend on some, such as a workspace's root. */
  readonly otherManifests?: readonly Pick<PackageSpec, "path" | "dependencies">[];
}

export interface NextPlan {
  /** The releases that have a version. */
  readonly plan: Plan;
  /** Each selected package, and each other one that gets a release or a new range because of them. */
  readonly next: NextRelease[];
  /** The ranges that must change in `otherManifests`. */
  readonly otherRanges: { path: string; ranges: NextRelease["ranges"] }[];
  /**
   * A message for each release that a commit records, that has no tag in this clone, and that this plan would repeat.
   */
  readonly repeats?: readonly string[];
  /** Why these releases would be wrong. Nothing must be tagged while there is one. */
  readonly refusals?: readonly Refusal[];
}

/** Plans the releases that would be made now. */
export async function planNext(history: HistorySource, options: NextOptions): Promise<NextPlan> {
  const goal = { kind: "next", releasedAt: options.releasedAt } as const;
  const { settings, selection, versions, releases } = await runStages(history, options, goal);
  const notes = new Map(releases.map(({ range, release }) => [range.pkg, release]));
  const written = new Map(releases.map(({ range, parts }) => [range.pkg, parts]));
  const next = selection.packages.flatMap((pkg) => {
    const one = nextReleaseOf(pkg, notes.get(pkg) ?? emptyRelease(pkg), versions);
    if (written.get(pkg)) one.written = written.get(pkg);
    return pkg.isSelected || one.tag !== null || one.ranges.length > 0 ? [one] : [];
  });
  const versioned = next.filter(({ tag }) => tag !== null).map(({ release }) => release);
  const otherRanges = (options.otherManifests ?? []).map((one) => ({ path: one.path, ranges: versions.rangesOf(one) }));
  const { repeats, refusals } = versions;
  return { plan: planOf(settings, versioned), next, otherRanges, repeats, refusals };
}

function nextReleaseOf(pkg: Package, release: Release, versions: Versions): NextRelease {
  const decided = versions.byPackage.get(pkg);
  const ranges = versions.rangesOf(pkg.spec);
  if (!decided) {
    const reason = "it was not selected";
    return { release, tag: null, previous: null, reason, isForced: false, causes: [], ranges, trailers: [] };
  }
  const { pending, tag, reason, updates } = decided;
  const { previous } = pending.range;
  const updateTrailers = updates.map((update) => updateTrailer(pkg.spec?.name ?? "", update));
  return {
    release,
    tag,
    previous: previous && { version: previous.version.text, tag: previous.name },
    reason,
    isForced: pending.inputs.forced !== null,
    causes: causesOf(pending),
    ranges,
    trailers: tag === null ? [] : [{ key: RELEASED, value: tag }, ...updateTrailers],
    earlierTags: pkg.tags.map(({ version, commit }) => ({ version: version.text, commit })),
    lackingEntry: pending.changes
      .filter(({ lacksEntry }) => lacksEntry)
      .map(({ record: { commit } }) => ({ commit: commit.id, subject: commit.subject })),
  };
}

function causesOf({ pkg, changes }: Pending): NextRelease["causes"] {
  return changes
    .filter(({ bump }) => bump !== "none")
    .sort((a, b) => compareBumps(b.bump, a.bump))
    .map(({ record, classification, bump }) => ({
      commit: record.commit.id,
      subject: record.commit.subject,
      bump,
      reason: describeBump(classification) + (isIncludedBy(pkg, record) ? ", and the package's include setting" : ""),
    }));
}
