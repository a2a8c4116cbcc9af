import { type Bump, isDevelopmentVersion, parseVersion, semanticForm, type Version } from "@trailnote/core";
import { CommitGraph } from "../membership/commit-graph.js";
import { withMergedUp } from "../membership/merged-up.js";
import type { Package } from "../membership/packages.js";
import { partition, type ReleaseRange } from "../membership/partition.js";
import { type Change, changesIn } from "../notes/changes.js";
import { recordedUpdates } from "../notes/dependency-updates.js";
import type { Planner } from "../planner.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import { findMonorepoSign, type MonorepoSign } from "../tags/workspaces-hint.js";
import { compareBumps, higherBump, isBump } from "./bump.js";
import { type MissingTag, missingTags } from "./missing-tags.js";
import { stablePart, typedVersion, type VersionQuestion } from "./next-version.js";
import type { Objection } from "./objection.js";
import type { Scheme } from "./schemes.js";

/** A package's work since its last stable release. */
export interface Pending {
  readonly pkg: Package;
  readonly range: ReleaseRange;
  readonly changes: readonly Change[];
  /** The prereleases within it, highest first. */
  readonly candidates: readonly ReleaseTag[];
  /** The part that none of them contains. */
  readonly fresh: ReleaseRange;
  /** Whether that part calls for another prerelease. */
  readonly hasFreshWork: boolean;
  /** `--as` asks for the release that was just made. */
  readonly isRepeat: boolean;
  readonly missingTags: readonly MissingTag[];
  readonly question: VersionQuestion;
  /** What speaks against any release of this work. */
  readonly objections: readonly Objection[];
}

export async function pendingWork(planner: Planner, pkg: Package, range: ReleaseRange): Promise<Pending> {
  const { options } = planner;
  const changes = await changesIn(planner, pkg, range);
  const prereleases = pkg.tags.filter(({ isStable }) => !isStable);
  // Most packages have none, and a graph for each of hundreds of them adds up.
  const { ranges, rest } =
    prereleases.length === 0
      ? { ranges: [], rest: range.commits }
      : partition(new CommitGraph(range.commits), prereleases);
  const candidates = ranges.flatMap(({ tag }) => tag ?? []);
  const inCandidates = new Set(ranges.flatMap(({ commits }) => commits.map(({ id }) => id)));
  const isWork = ({ isMember, leftOut }: Change): boolean => isMember && leftOut?.kind !== "release";

  const { previous } = range;
  const isRepeat = previous !== null && !changes.some(isWork) && (await wasAskedFor(planner, pkg, previous));
  const takesRequest = !isRepeat && (pkg.isNamed || (pkg.isSelected && changes.some(isWork)));

  const written = (pkg.spec ? pkg.spec.version : await rootVersion(options, previous)) ?? "";
  const { forced, ignored } = forcedVersion(pkg.scheme, changes, previous, candidates);
  const question: VersionQuestion = {
    scheme: pkg.scheme,
    tags: pkg.tags,
    previous,
    candidate: candidates[0] ?? null,
    // With no tag to go by, `auto` takes a version of any scheme.
    manifestVersion:
      typedVersion(pkg.scheme, written) ?? (planner.tagSource.schemes.chosen ? null : parseVersion(written)),
    minimum: minimumFor(pkg.scheme, written),
    line: pkg.limits.line?.numbers ?? null,
    bump: changes
      .map(({ bump }) => bump)
      .reduce(higherBump, recordedUpdates(pkg, changes).length > 0 ? "patch" : "none"),
    forced,
    as: takesRequest ? options.as : undefined,
    majorBelowOne: options.majorBelowOne ?? false,
  };
  const sign = pkg.spec ? null : await findMonorepoSign(planner.tagSource, pkg.tags, question.manifestVersion);
  const objections = [
    ...ignored,
    ...(options.firstParent ? unheardBump(changes, question.bump) : []),
    ...(sign ? [forgottenWorkspaces(sign, pkg.hasSetPrefix)] : []),
  ];
  const missing = await missingTags(planner, pkg, range, changes);
  const [candidate] = candidates;
  const fresh = candidate
    ? await withMergedUp(planner, pkg, { tag: null, tip: range.tip, commits: rest, previous: candidate })
    : range;
  const isFresh = ({ commit: { id }, alsoIn }: Change): boolean =>
    alsoIn ? !!fresh.mergedUp?.alsoIn.has(id) : !inCandidates.has(id);
  const asksForRelease = ({ bump, commit, leftOut }: Change): boolean =>
    bump !== "none" ||
    question.as !== undefined ||
    commit.id === forced?.commit ||
    // A revert takes back what a prerelease shipped.
    (leftOut?.kind === "cancelled" && inCandidates.has(leftOut.other));
  const hasFreshWork = changes.some((change) => isWork(change) && isFresh(change) && asksForRelease(change));
  return { pkg, range, changes, candidates, fresh, hasFreshWork, isRepeat, missingTags: missing, question, objections };
}

/** After the first release the tags give the version, so a broken manifest must not stop the commands that only read. */
async function rootVersion(options: Planner["options"], previous: ReleaseTag | null): Promise<string | undefined> {
  const version = options.manifestVersion?.();
  return previous ? version?.catch(() => undefined) : version;
}

function minimumFor(scheme: Scheme, written: string): Version | null {
  const stable = isDevelopmentVersion(written) ? parseVersion(written)?.stable : undefined;
  return stable === undefined ? null : (scheme.read(stable) ?? scheme.read(semanticForm(stable) ?? ""));
}

function forgottenWorkspaces({ fact, isCertain }: MonorepoSign, hasSetPrefix: boolean): Objection {
  const message = `this takes the repository as one, but ${fact}: did you mean --workspaces?`;
  if (!isCertain || hasSetPrefix) return { code: null, message, remedy: "" };
  return { code: "root-of-monorepo", message, remedy: "To release the repository as one, give its version with --as." };
}

/** With `--first-parent` only the merge counts, which must not lower the version unnoticed. */
function unheardBump(changes: readonly Change[], bump: Bump): Objection[] {
  const unheard = changes.filter(
    ({ leftOut, meaning, parsed }) =>
      leftOut?.kind === "merged" &&
      (compareBumps(meaning.bump ?? "none", bump) > 0 || parsed.statements.some(({ facts }) => facts.version)),
  );
  const breaking = unheard.find(({ meaning }) => meaning.bump === "major" && bump !== "major");
  const id = (breaking ?? unheard[0])?.commit.id.slice(0, 7);
  if (id === undefined) return [];
  const message = `${id} asks more of the version than its merge does; --first-parent goes by the merge`;
  return [{ code: breaking ? "bump-too-low" : null, message, remedy: "Choose the exact version with --as." }];
}

/** Whether `--as` describes the last release, so that running the same command twice releases once. */
async function wasAskedFor(
  { history, options: { as }, read, releasesMadeBy }: Planner,
  { scheme, tags }: Package,
  last: ReleaseTag,
): Promise<boolean> {
  const isLast = (version: Version | null): boolean => version !== null && scheme.compare(version, last.version) === 0;
  if (!isBump(as) || as === "none") return isLast(typedVersion(scheme, as ?? ""));
  const [, minor, ...rest] = last.version.numbers;
  const level = rest.some(Boolean) ? "patch" : minor ? "minor" : "major";
  // In some schemes the numbers do not show the level.
  const earlier = tags.filter(({ isStable, rank }) => isStable && rank < last.rank).map(({ version }) => version);
  const fits = as === level || isLast(scheme.next(as, earlier.at(-1), earlier));
  return fits && releasesMadeBy(read(await history.commit(last.commit))).length > 0;
}

/** The version that the newest usable trailer forces, and an objection for each newer trailer that cannot be used. */
function forcedVersion(
  scheme: Scheme,
  changes: readonly Change[],
  previous: ReleaseTag | null,
  candidates: readonly ReleaseTag[],
): { forced: VersionQuestion["forced"]; ignored: Objection[] } {
  const ignored: Objection[] = [];
  for (const { commit, leftOut, parsed, alsoIn } of changes) {
    if (leftOut || alsoIn) continue;
    const written = parsed.statements.findLast(({ facts }) => facts.version !== undefined)?.facts.version;
    if (written === undefined) continue;
    const version = typedVersion(scheme, written);
    if (version && (!previous || scheme.compare(version, previous.version) > 0)) {
      // Once a forced prerelease is out, what it still forces is the version that it leads to.
      const isOut = candidates.some((tag) => scheme.compare(tag.version, version) === 0);
      return { forced: { version: isOut ? stablePart(version) : version, commit: commit.id }, ignored };
    }
    const fault = version ? `which is not above ${previous?.name}` : `which is no version in the scheme ${scheme.name}`;
    const message = `${commit.id.slice(0, 7)} asks for version "${written}", ${fault}; it is ignored`;
    // A version that is already out may have come with a merge. An unreadable one is a request that would be lost.
    if (version) ignored.push({ code: null, message, remedy: "" });
    else ignored.push({ code: "bad-version", message, remedy: "Choose the exact version with --as." });
  }
  return { forced: null, ignored };
}
