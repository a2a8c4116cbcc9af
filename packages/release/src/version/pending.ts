import { type Bump, parseVersion, semanticForm, type Version } from "@trailnote/core";
import { isDevelopmentVersion } from "@trailnote/core/internal";
import { compareBumps, higherBump, isBump } from "../bump.js";
import type { Change, Changes } from "../classify/change.js";
import { updatesIn } from "../messages/dependency-trailer.js";
import type { Objection } from "../objection.js";
import type { HistorySource, PlanOptions } from "../options.js";
import type { Package } from "../packages/packages.js";
import { NO_CORRECTIONS } from "../read/corrections.js";
import { readMessage } from "../read/read-message.js";
import { releasesMadeBy } from "../read/release-commits.js";
import { tagLookupOf } from "../read/tag-lookup.js";
import type { Scheme } from "../schemes/schemes.js";
import { positionIn } from "../select/commit-graph.js";
import type { Selection, UnreleasedWork } from "../select/selection.js";
import type { PlanSettings } from "../settings.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import { findMonorepoSign, type MonorepoSign } from "../tags/workspaces-hint.js";
import type { Written } from "../written/join-written.js";
import { type MissingTag, missingTags } from "./missing-tags.js";
import { stablePart, typedVersion, type VersionInputs } from "./next-version.js";
import { withWrittenNotes } from "./written-version.js";

/** A package's unreleased work, with everything that its next version depends on. */
export interface Pending extends UnreleasedWork {
  readonly pkg: Package;
  readonly changes: readonly Change[];
  /** Whether the work since the last prerelease calls for another prerelease. */
  readonly hasFreshWork: boolean;
  /** True if `--as` asks for the release that was just made. */
  readonly isRepeat: boolean;
  readonly missingTags: readonly MissingTag[];
  readonly inputs: VersionInputs;
  /** The reasons to refuse, or to warn about, a release of this work. */
  readonly objections: readonly Objection[];
}

export async function pendingWork(
  history: HistorySource,
  settings: PlanSettings,
  selection: Selection,
  work: UnreleasedWork,
  allChanges: Changes,
  allWritten: Written,
): Promise<Pending> {
  const { options } = settings;
  const { tagSource } = selection;
  const { range, prereleases } = work;
  const { pkg, previous } = range;
  const changes = allChanges.get(range) ?? [];
  const found = allWritten.get(range);
  const notes = found && "notes" in found ? found : undefined;
  const hasWork = changes.some(isWork) || notes?.notes.some(({ bump }) => bump !== "none") === true;
  const isRepeat = previous !== null && !hasWork && (await wasAskedFor(history, settings, selection, pkg, previous));
  const takesRequest = !isRepeat && (pkg.isNamed || (pkg.isSelected && hasWork));

  const written = (pkg.spec ? pkg.spec.version : await rootVersion(options, previous)) ?? "";
  const { forced, ignored } = forcedVersion(pkg.scheme, changes, previous, prereleases);
  const fromCommits: VersionInputs = {
    scheme: pkg.scheme,
    tags: pkg.tags,
    previous,
    candidate: prereleases[0] ?? null,
    // Without a tag to identify the scheme, `auto` accepts a version in any scheme.
    manifestVersion: typedVersion(pkg.scheme, written) ?? (tagSource.schemes.chosen ? null : parseVersion(written)),
    minimum: minimumFor(pkg.scheme, written),
    line: pkg.limits.line?.numbers ?? null,
    bump: changes.map((change) => bumpOf(change, pkg)).reduce(higherBump, "none"),
    forced,
    as: takesRequest ? options.as : undefined,
    majorBelowOne: options.majorBelowOne ?? false,
    minorBelowOne: options.minorBelowOne ?? true,
  };
  const withNotes = notes && withWrittenNotes(fromCommits, notes, changes, pkg);
  const inputs = withNotes?.inputs ?? fromCommits;
  const sign = pkg.spec ? null : await findMonorepoSign(tagSource, pkg.tags, inputs.manifestVersion);
  const objections = [
    ...ignored,
    ...(withNotes?.objections ?? []),
    ...(options.firstParent ? bumpLostInMerge(changes, inputs.bump) : []),
    ...(sign ? [forgottenWorkspaces(sign, pkg.hasSetPrefix)] : []),
  ];
  const hasFreshWork = notes?.hasFreshNotes || changes.some((change) => callsForPrerelease(change, work, inputs));
  const missing = await missingTags(history, range, changes);
  return { ...work, pkg, changes, hasFreshWork, isRepeat, missingTags: missing, inputs, objections };
}

const isWork = ({ isMember, leftOut }: Change): boolean => isMember && leftOut?.kind !== "release";

/** A prerelease's commit that records an update of a dependency is a reason for a patch. */
function bumpOf({ record, leftOut, bump }: Change, { spec }: Package): Bump {
  return spec && leftOut?.kind === "release" && updatesIn(record.commit, spec.name).length > 0 ? "patch" : bump;
}

/** Whether a change came after the last prerelease, and asks for another. */
function callsForPrerelease(change: Change, { range, fresh }: UnreleasedWork, { as, forced }: VersionInputs): boolean {
  const { record, alsoIn, leftOut, bump } = change;
  const isInPrerelease = (index: number): boolean =>
    positionIn(range.commits, index) >= 0 && positionIn(fresh.commits, index) < 0;
  const isFresh = alsoIn ? fresh.mergedUp?.alsoIn.has(record.index) : !isInPrerelease(record.index);
  if (!isWork(change) || !isFresh) return false;
  // A revert takes back what a prerelease shipped.
  const revertsShipped = leftOut?.kind === "cancelled" && isInPrerelease(range.graph.indexOf(leftOut.other));
  return bump !== "none" || as !== undefined || record.commit.id === forced?.commit || revertsShipped;
}

/** After the first release the tags give the version, so a broken manifest must not stop the commands that only read. */
async function rootVersion(options: PlanOptions, previous: ReleaseTag | null): Promise<string | undefined> {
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
function bumpLostInMerge(changes: readonly Change[], bump: Bump): Objection[] {
  const lost = changes.filter(
    ({ leftOut, classification, record }) =>
      leftOut?.kind === "merged" &&
      (compareBumps(classification.bump ?? "none", bump) > 0 || record.statements.some(({ facts }) => facts.version)),
  );
  const breaking = lost.find(({ classification }) => classification.bump === "major" && bump !== "major");
  const id = (breaking ?? lost[0])?.record.commit.id.slice(0, 7);
  if (id === undefined) return [];
  const message = `${id} asks for a higher version than its merge does, and --first-parent uses only the merge`;
  return [{ code: breaking ? "bump-too-low" : null, message, remedy: "Choose the exact version with --as." }];
}

/** Whether `--as` describes the last release, so that running the same command twice releases once. */
async function wasAskedFor(
  history: HistorySource,
  { options: { as, releaseCommit, releaseSubject, strictTrailers }, plugins }: PlanSettings,
  selection: Selection,
  { scheme, tags }: Package,
  last: ReleaseTag,
): Promise<boolean> {
  const isLast = (version: Version | null): boolean => version !== null && scheme.compare(version, last.version) === 0;
  if (!isBump(as) || as === "none") return isLast(typedVersion(scheme, as ?? ""));
  const [, minor, ...rest] = last.version.numbers;
  const level = rest.some(Boolean) ? "patch" : minor ? "minor" : "major";
  // In some schemes, the numbers do not reveal the bump level.
  const earlier = tags.filter(({ isStable, rank }) => isStable && rank < last.rank).map(({ version }) => version);
  const fits = as === level || isLast(scheme.next(as, earlier.at(-1), earlier));
  if (!fits || releaseCommit === false) return fits;
  const message = readMessage(await history.commit(last.commit), plugins, { strict: strictTrailers });
  return releasesMadeBy(message, tagLookupOf(selection, NO_CORRECTIONS), releaseSubject).length > 0;
}

/** The version that the newest usable trailer forces, and an objection for each newer trailer that cannot be used. */
function forcedVersion(
  scheme: Scheme,
  changes: readonly Change[],
  previous: ReleaseTag | null,
  candidates: readonly ReleaseTag[],
): { forced: VersionInputs["forced"]; ignored: Objection[] } {
  const ignored: Objection[] = [];
  for (const { record, leftOut, alsoIn } of changes) {
    const { commit } = record;
    if (leftOut || alsoIn) continue;
    const written = record.statements.findLast(({ facts }) => facts.version !== undefined)?.facts.version;
    if (written === undefined) continue;
    const version = typedVersion(scheme, written);
    if (version && (!previous || scheme.compare(version, previous.version) > 0)) {
      // After a forced prerelease has been released, the trailer forces the stable version that it leads to.
      const isOut = candidates.some((tag) => scheme.compare(tag.version, version) === 0);
      return { forced: { version: isOut ? stablePart(version) : version, commit: commit.id }, ignored };
    }
    const fault = version
      ? `which is not above ${previous?.name}`
      : `which is not a version in the scheme ${scheme.name}`;
    const message = `${commit.id.slice(0, 7)} asks for version "${written}", ${fault}, so it is ignored`;
    // A version that is already released may have arrived with a merge, so it only gets a warning. An invalid one is
    // refused, because what its author asked for would be lost.
    if (version) ignored.push({ code: null, message, remedy: "" });
    else ignored.push({ code: "bad-version", message, remedy: "Choose the exact version with --as." });
  }
  return { forced: null, ignored };
}
