import type { Bump } from "@trailnote/core";
import { CommitGraph } from "../membership/commit-graph.js";
import { partition, type Share } from "../membership/partition.js";
import type { ReleaseTag } from "../membership/release-tags.js";
import type { Unit } from "../membership/units.js";
import { recordedUpdates } from "../notes/dependency-updates.js";
import { judge, type Verdict } from "../notes/verdicts.js";
import type { Planner } from "../planner.js";
import { compareBumps, higherBump, isBump } from "./bump.js";
import { stablePart, typedVersion, type VersionQuestion } from "./next-version.js";

/** A unit's work since its last stable release. */
export interface Pending {
  readonly unit: Unit;
  readonly share: Share;
  readonly verdicts: readonly Verdict[];
  /** The prereleases within it, highest first. */
  readonly candidates: readonly ReleaseTag[];
  /** The part that none of them contains. */
  readonly fresh: Share;
  readonly hasFreshWork: boolean;
  /** `--as` asks for the release that was just made. */
  readonly isRepeat: boolean;
  readonly question: VersionQuestion;
}

export async function pendingWork(planner: Planner, unit: Unit, share: Share): Promise<Pending> {
  const { options } = planner;
  const verdicts = await judge(planner, unit, share);
  const prereleases = unit.tags.filter(({ isStable }) => !isStable);
  // Most packages have none, and a graph for each of hundreds of them adds up.
  const { shares, rest } =
    prereleases.length === 0
      ? { shares: [], rest: share.commits }
      : partition(new CommitGraph(share.commits), prereleases);
  const candidates = shares.flatMap(({ tag }) => tag ?? []);
  const inCandidates = new Set(shares.flatMap(({ commits }) => commits.map(({ id }) => id)));
  const isWork = ({ isMember, silence }: Verdict): boolean => isMember && silence?.kind !== "release";

  const { previous } = share;
  const isRepeat = previous !== null && !verdicts.some(isWork) && (await wasAskedFor(planner, previous));
  const takesRequest = !isRepeat && (unit.isNamed || (unit.isSelected && verdicts.some(isWork)));

  const question: VersionQuestion = {
    previous,
    manifestVersion: unit.spec || previous ? unit.spec?.version : await options.manifestVersion?.(),
    bump: verdicts
      .map(({ bump }) => bump)
      .reduce(higherBump, recordedUpdates(unit, verdicts).length > 0 ? "patch" : "none"),
    forced: forcedVersion(planner, verdicts, previous, candidates),
    as: takesRequest ? options.as : undefined,
    majorBelowOne: options.majorBelowOne ?? false,
  };
  if (options.firstParent) warnOfUnheardBump(planner, verdicts, question.bump);
  const fresh = { ...share, commits: rest, previous: candidates[0] ?? previous };
  const hasFreshWork = verdicts.some((verdict) => isWork(verdict) && !inCandidates.has(verdict.commit.id));
  return { unit, share, verdicts, candidates, fresh, hasFreshWork, isRepeat, question };
}

/** Along first parents only the merge speaks, which must not lower the version in silence. */
function warnOfUnheardBump({ warn }: Planner, verdicts: readonly Verdict[], bump: Bump): void {
  const unheard = verdicts.find(
    ({ silence, meaning, reading }) =>
      silence?.kind === "merged" &&
      (compareBumps(meaning.bump ?? "none", bump) > 0 || reading.statements.some(({ facts }) => facts.version)),
  );
  if (!unheard) return;
  warn(
    `${unheard.commit.id.slice(0, 7)} asks more of the version than its merge does; --first-parent goes by the merge`,
  );
}

/** Whether `--as` describes the last release, so that running the same command twice releases once. */
async function wasAskedFor({ history, options }: Planner, { semver, commit }: ReleaseTag): Promise<boolean> {
  if (!isBump(options.as)) return typedVersion(options.as ?? "")?.version === semver.version;
  const level = semver.patch > 0 ? "patch" : semver.minor > 0 ? "minor" : "major";
  return options.as === level && /^Released: /m.test((await history.commit(commit)).message);
}

function forcedVersion(
  { warn }: Planner,
  verdicts: readonly Verdict[],
  previous: ReleaseTag | null,
  candidates: readonly ReleaseTag[],
): VersionQuestion["forced"] {
  for (const { commit, silence, reading } of verdicts) {
    if (silence) continue;
    const written = reading.statements.findLast(({ facts }) => facts.version !== undefined)?.facts.version;
    if (written === undefined) continue;
    const version = typedVersion(written);
    if (version && (!previous || version.compare(previous.semver) > 0)) {
      // Once a forced prerelease is out, what it still forces is the version that it leads to.
      const isOut = candidates.some(({ semver }) => semver.compare(version) === 0);
      return { version: isOut ? stablePart(version) : written, commit: commit.id };
    }
    const fault = version ? `which is not above ${previous?.name}` : "which is no semantic version";
    warn(`${commit.id.slice(0, 7)} asks for version "${written}", ${fault}; it is ignored`);
  }
  return null;
}
