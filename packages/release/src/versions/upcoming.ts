import { compareVersions } from "@trailnote/core";
import type { Package } from "../membership/packages.js";
import type { ReleaseRange } from "../membership/partition.js";
import { after, assemble } from "../notes/assemble.js";
import { changesIn } from "../notes/changes.js";
import { withTagData } from "../notes/template-data.js";
import { contributorsBefore } from "../people/earlier.js";
import type { Release } from "../plan.js";
import type { Planner } from "../planner.js";
import { isBump } from "./bump.js";
import { type Decision, type Decisions, decide } from "./decide.js";
import { describeMissingTag } from "./missing-tags.js";
import { checkRequest } from "./next-version.js";
import { asWarning, isRefusal, type Refusal } from "./objection.js";
import { type Pending, pendingWork } from "./pending.js";
import { objectionsTo } from "./refusals.js";

export interface Upcoming extends Decisions {
  readonly pendings: ReadonlyMap<Package, Pending>;
  /** Says, for each release that the next one would repeat, that its tag is missing. */
  readonly repeats: readonly string[];
  readonly refusals: readonly Refusal[];
}

/** Decides the next versions from each involved package's commits since its last stable release. */
export async function upcoming(
  planner: Planner,
  ranges: ReadonlyMap<Package, ReleaseRange>,
  ofTags: readonly Refusal[],
): Promise<Upcoming> {
  const { as, pre } = planner.options;
  for (const { scheme, isSelected } of planner.packages) if (isSelected) checkRequest(scheme, as, pre);
  const pendings = new Map<Package, Pending>();
  for (const [pkg, range] of ranges) pendings.set(pkg, await pendingWork(planner, pkg, range));
  const decisions = decide(planner, [...pendings.values()]);

  const isChosen = as !== undefined && !isBump(as);
  const hasRelease = [...decisions.byPackage.values()].some(({ version }) => version !== null);
  // The versions of a merged release are settled, and were checked when it was proposed.
  const objections = planner.options.settled
    ? []
    : [
        ...ofTags.map((refusal) => (isChosen || !hasRelease ? { ...refusal, code: null } : refusal)),
        ...objectionsTo([...pendings.values()], decisions, planner.packages),
      ];
  for (const objection of objections) if (objection.code === null) planner.warn(asWarning(objection));
  const refusals = objections.filter(isRefusal);
  const repeats = [...pendings.values()].flatMap((pending) => repeatsOf(pending, decisions.byPackage.get(pending.pkg)));
  return { ...decisions, pendings, repeats, refusals };
}

/** A lost prerelease is no loss to a stable release, and a version that the user gives is no accident. */
function repeatsOf({ missingTags, question }: Pending, decision: Decision | undefined): string[] {
  const next = decision?.version;
  if (!next) return [];
  const isGiven = question.as !== undefined && !isBump(question.as);
  return missingTags
    .filter(({ version }) => compareVersions(version, next) === 0 || (!isGiven && version.prerelease.length === 0))
    .map(describeMissingTag);
}

/** For the commands that only read. `release` refuses. */
export function warnOfRefusals({ warn, options }: Planner, { repeats, refusals }: Upcoming): void {
  for (const refusal of refusals) warn(asWarning(refusal));
  if (!options.settled) for (const repeat of repeats) warn(`${repeat}. If it has one elsewhere, run git fetch --tags.`);
}

/** The notes for `range`, which is all or part of the pending work, under the next version. */
export async function unreleased(
  planner: Planner,
  pending: Pending,
  decision: Decision,
  range: ReleaseRange,
  end: string,
): Promise<Release> {
  const { pkg } = pending;
  const { version, bump, updates } = decision;
  const changes = range === pending.range ? pending.changes : await changesIn(planner, pkg, range);
  const content = assemble(planner, pkg, changes, { updates, earlier: await contributorsBefore(planner, range) });
  const prerelease = Boolean(version?.prerelease.length);
  const release = after(planner, { ...content, version: version?.text ?? null, bump, prerelease }, range.previous, end);
  return withTagData(planner, release, range.tip);
}
