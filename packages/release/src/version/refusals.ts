import { compareVersions, parseVersion, type Version } from "@trailnote/core";
import { isBump } from "../bump.js";
import type { Objection } from "../objection.js";
import { isDevelopmentOnly } from "../packages/dependents.js";
import { compareToLine } from "../tags/current-branch.js";
import type { Decision, Decisions } from "./decide.js";
import { stablePart } from "./next-version.js";
import type { Pending } from "./pending.js";

/**
 * Everything that speaks against the versions that were decided. `packages` includes those that are not involved. The
 * settled versions of a merged release were chosen by a person, so they only have to fit the branch.
 */
export function objectionsTo(
  pendings: readonly Pending[],
  decisions: Decisions,
  packages: readonly Pending["pkg"][],
  isSettled: boolean,
): Objection[] {
  return pendings.flatMap((pending) => {
    const decision = decisions.byPackage.get(pending.pkg);
    const version = decision?.version;
    if (!version && isSettled) return [];
    if (!version) return pending.objections.map((objection) => ({ ...objection, code: null }));
    const { as } = pending.inputs;
    const name = [pending.pkg.spec?.name, version.text].filter(Boolean).join(" ");
    const planned = { ...pending, decision, version, name, isChosen: as !== undefined && !isBump(as) };
    const fromBranch = pending.pkg.limits.line ? leavesLine(planned) : overtakesDefaultBranch(planned);
    if (isSettled) return fromBranch;
    return [
      ...fromBranch,
      ...followsItsRelease(planned),
      ...hidesSiblingsWork(planned, pendings, decisions),
      ...sortsBelowLastPrerelease(planned),
      ...needsPrerelease(planned, decisions, packages),
      ...pending.objections.map((objection) => unlessChosen(planned, objection)),
    ];
  });
}

interface Planned extends Pending {
  readonly decision: Decision;
  readonly version: Version;
  /** The version, after the package's name if there is one. */
  readonly name: string;
  /** The user gave this exact version with `--as`. */
  readonly isChosen: boolean;
}

/** Some results are only wrong by accident. When the user chose the version, a warning is enough. */
const unlessChosen = ({ isChosen }: Planned, objection: Objection): Objection =>
  isChosen ? { ...objection, code: null, remedy: "" } : objection;

function leavesLine(planned: Planned): Objection[] {
  const { line } = planned.pkg.limits;
  if (!line || compareToLine(planned.version, line.numbers) <= 0) return [];
  return [
    {
      code: "outside-version-line",
      message: `${planned.name} is outside the version line of the maintenance branch ${line.branch}: ${causeOf(planned)}`,
      remedy: "Release that change from a newer branch and revert it here, or choose a version on this line with --as.",
    },
  ];
}

function causeOf({ inputs: { as, forced, bump }, changes, decision }: Planned): string {
  const isFromCommits = as === undefined && bump !== "none" && decision.bump === bump && !decision.isMinimum;
  const cause = changes.find((change) =>
    forced && as === undefined ? change.record.commit.id === forced.commit : isFromCommits && change.bump === bump,
  );
  if (!cause) return decision.reason;
  return `${cause.record.commit.id.slice(0, 7)} (${cause.record.commit.subject}) asks for it`;
}

function overtakesDefaultBranch({ pkg, version, name }: Planned): Objection[] {
  const { lacking, defaultBranch } = pkg.limits;
  const overtaken = lacking.findLast((tag) => pkg.scheme.compare(stablePart(version), tag.version) >= 0);
  if (!overtaken) return [];
  const onlyOne = pkg.spec ? ", and release only that line's package with --package" : "";
  return [
    {
      code: "behind-default-branch",
      message: `${name} would be released without ${overtaken.name}, which ${defaultBranch} has and this branch lacks`,
      remedy: `Merge ${defaultBranch} into this branch first. To maintain an older version, use a branch that is named for its line, such as 1.x${onlyOne}.`,
    },
  ];
}

function followsItsRelease({ pkg, version, name }: Planned): Objection[] {
  if (version.prerelease.length === 0) return [];
  const released = [...pkg.tags, ...pkg.limits.lacking].find(
    (tag) => pkg.scheme.compare(tag.version, stablePart(version)) === 0,
  );
  if (!released) return [];
  return [
    {
      code: "already-released",
      message: `${name} would be a prerelease of ${released.name}, which is already released`,
      remedy: `Merge ${released.name} into this branch, or choose another version with --as.`,
    },
  ];
}

/** A shared tag marks the work of every package with its prefix as released, even that of a package that is left out. */
function hidesSiblingsWork(
  { pkg, version, name }: Planned,
  pendings: readonly Pending[],
  { byPackage }: Decisions,
): Objection[] {
  if (version.prerelease.length > 0) return [];
  const hidden = pendings.find(
    ({ pkg: other, inputs }) =>
      other.hasSetPrefix &&
      other.prefixes[0] === pkg.prefixes[0] &&
      inputs.bump !== "none" &&
      !byPackage.get(other)?.version,
  )?.pkg.spec;
  if (!hidden || hidden.ownsVersion?.(version.text) === false) return [];
  return [
    {
      code: "shared-tag",
      message: `the tag of ${name} would mark the unreleased work of ${hidden.name} as released, because they have the same tag prefix`,
      remedy: `Release both, by adding --package ${hidden.name}.`,
    },
  ];
}

/** Stages follow each other. Other ids, such as `canary`, are channels that may alternate. */
const STAGE = /^(?:alpha|beta|milestone|rc|cr|[abcm])\d*$/i;

function sortsBelowLastPrerelease(planned: Planned): Objection[] {
  const { pkg, version, inputs } = planned;
  const last = inputs.candidate;
  if (!last || pkg.scheme.compare(last.version, version) <= 0) return [];
  const isSameSeries = pkg.scheme.compare(stablePart(last.version), stablePart(version)) === 0;
  if (inputs.as !== undefined && !isSameSeries) return [];
  const areStages = [last.version, version].every(({ prerelease }) => STAGE.test(`${prerelease[0]}`));
  const objection = {
    code: isSameSeries && areStages ? "version-goes-down" : null,
    message: `${version.text} sorts below ${last.name}, so package managers will treat it as the older version`,
    remedy: `Choose a prerelease that sorts higher, or confirm this one with --as ${version.text}.`,
  };
  return [unlessChosen(planned, objection)];
}

/** A stable release that can only be installed together with another package's prerelease. */
function needsPrerelease(planned: Planned, decisions: Decisions, packages: readonly Pending["pkg"][]): Objection[] {
  const { spec } = planned.pkg;
  if (!spec || planned.version.prerelease.length > 0) return [];
  const newRanges = decisions.rangesOf(spec);
  return (spec.dependencies ?? []).flatMap((dependency) => {
    const sibling = packages.find((other) => other.spec?.name === dependency.name);
    if (!sibling || sibling === planned.pkg || isDevelopmentOnly(dependency)) return [];
    const current =
      decisions.byPackage.get(sibling)?.version ??
      parseVersion(sibling.spec?.version ?? "") ??
      sibling.tags.at(-1)?.version;
    const lastStable = sibling.tags.findLast(({ isStable }) => isStable)?.version;
    const range =
      newRanges.find(({ name, field }) => name === dependency.name && field === dependency.field)?.to ??
      dependency.range;
    if (!current?.prerelease.length || !current.numbers.some(Boolean)) return [];
    if (!startsAtPrerelease(range, lastStable)) return [];
    const objection = {
      // A package that has only ever had prereleases leaves its dependents no other choice.
      code: lastStable ? "needs-prerelease" : null,
      message: `${planned.name} is a stable release, but it would need the prerelease ${dependency.name} ${current.text}`,
      remedy: `Release a stable version of ${dependency.name} together with it, or make this a prerelease too with --pre.`,
    };
    return [unlessChosen(planned, objection)];
  });
}

/** Whether each alternative in a range names a prerelease above `lastStable`, or stands for the workspace's version. */
function startsAtPrerelease(range: string, lastStable: Version | undefined): boolean {
  if (/^workspace:[*^~]$/.test(range)) return true;
  return range.split("||").every((alternative) => {
    const lowerBounds = alternative.replace(/(?:<=?|!=)\s*[^\s,]+/g, "").match(/\d[\w.!-]*/g) ?? [];
    return lowerBounds.some((text) => {
      const bound = parseVersion(text);
      return bound?.prerelease.length && (!lastStable || compareVersions(bound, lastStable) > 0);
    });
  });
}
