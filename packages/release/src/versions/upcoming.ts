import type { Share } from "../membership/partition.js";
import type { Unit } from "../membership/units.js";
import { after, assemble } from "../notes/assemble.js";
import { judge } from "../notes/verdicts.js";
import { contributorsBefore } from "../people/earlier.js";
import type { Release } from "../plan.js";
import type { Planner } from "../planner.js";
import { type Decision, type Decisions, decide } from "./decide.js";
import { checkRequest, stablePart, typedVersion } from "./next-version.js";
import { type Pending, pendingWork } from "./pending.js";

export interface Upcoming extends Decisions {
  readonly pendings: ReadonlyMap<Unit, Pending>;
}

/** Decides the next versions from each involved unit's commits since its last stable release. */
export async function upcoming(planner: Planner, shares: ReadonlyMap<Unit, Share>): Promise<Upcoming> {
  const { as, pre } = planner.options;
  checkRequest(as, pre);
  const pendings = new Map<Unit, Pending>();
  for (const [unit, share] of shares) pendings.set(unit, await pendingWork(planner, unit, share));
  const decisions = decide(planner, [...pendings.values()]);

  for (const [unit, { candidates }] of pendings) {
    const [candidate] = candidates;
    const next = typedVersion(decisions.byUnit.get(unit)?.version ?? "");
    if (!candidate || !next || candidate.semver.compare(next) <= 0) continue;
    const aim = stablePart(candidate.semver);
    if (aim === stablePart(next)) {
      planner.warn(`${next.version} sorts below ${candidate.name}, so package managers will take it for the older one`);
    } else if (as === undefined) {
      planner.warn(
        `the commits ask for ${next.version}, which is below ${candidate.name}. To go on to ${aim}, pass --as ${aim}.`,
      );
    }
  }
  return { ...decisions, pendings };
}

/** The notes for `share`, which is all or part of the pending work, under the next version. */
export async function unreleased(
  planner: Planner,
  pending: Pending,
  decision: Decision,
  share: Share,
  end: string,
): Promise<Release> {
  const { unit } = pending;
  const { version, bump, updates } = decision;
  const verdicts = share === pending.share ? pending.verdicts : await judge(planner, unit, share);
  const content = assemble(planner, unit, verdicts, { updates, earlier: await contributorsBefore(planner, share) });
  const prerelease = (typedVersion(version ?? "")?.prerelease.length ?? 0) > 0;
  return after(planner, { ...content, version, bump, prerelease }, share.previous, end);
}
