import { parseVersion, previousVersions, someOf, type Version } from "@trailnote/core";
import { nextRange } from "@trailnote/core/ranges";
import { higherBump } from "../bump.js";
import type { DependencyUpdate } from "../messages/dependency-trailer.js";
import type { PackageSpec } from "../package-spec.js";
import { canCauseRelease, releasedWith, versionSharing } from "../packages/dependents.js";
import type { Package } from "../packages/packages.js";
import type { NextRelease } from "../plan.js";
import type { PlanSettings } from "../settings.js";
import { candidateNumber, nextCandidate } from "./candidates.js";
import { nextVersion, stablePart, type VersionChoice, type VersionInputs } from "./next-version.js";
import type { Pending } from "./pending.js";

export interface Decision extends VersionChoice {
  readonly updates: readonly DependencyUpdate[];
}

type Dependent = Partial<Pick<PackageSpec, "name" | "dependencies">>;

export interface Decisions {
  readonly byPackage: ReadonlyMap<Package, Decision>;
  /** Returns the ranges in a manifest that no longer allow the new versions. */
  rangesOf(manifest: Dependent | null): NextRelease["ranges"];
}

/**
 * Decides the next version of each package. A dependent is released too if its range no longer allows a new version.
 */
export function decide(settings: PlanSettings, packages: readonly Package[], pendings: readonly Pending[]): Decisions {
  const byPackage = new Map<Package, Decision>();
  const byName = new Map(pendings.map((pending) => [pending.pkg.spec?.name, pending]));

  function outgrown(spec: Dependent | null) {
    return (spec?.dependencies ?? []).flatMap((dependency) => {
      const { name, range, nextRange: next = (version, olds) => nextRange(range, version, olds) } = dependency;
      const pending = name === spec?.name ? undefined : byName.get(name);
      const version = pending && byPackage.get(pending.pkg)?.version?.text;
      const to =
        version && next(version, previousVersions(pending.pkg.spec?.version, pending.range.previous?.version.text));
      return version && typeof to === "string" ? [{ ...dependency, to, version }] : [];
    });
  }

  const isFixed = settings.options.versioning === "fixed";
  const sharing = versionSharing(packages, isFixed);
  const updatesOf = ({ pkg }: Pending) => outgrown(pkg.spec).filter((one) => canCauseRelease(one, settings.options));
  const choiceFor = (some: readonly Pending[]): VersionChoice =>
    chooseVersion(
      settings,
      some,
      some.flatMap(updatesOf).filter(({ kind }) => kind !== "minimum"),
    );
  // Versions only ever rise, so this loop ends. A cycle of dependents takes one more round.
  for (let isSettled = false; !isSettled; ) {
    isSettled = true;
    for (const group of grouped(pendings, (pkg) => sharing.get(pkg))) {
      const shared = choiceFor(group);
      for (const together of grouped(group, (pkg) => releasedWith(pkg, isFixed))) {
        const alone = together.length === group.length ? shared : choiceFor(together);
        const isOwn = alone.version === null || alone.version.text === shared.version?.text;
        const reason = alone.reason + (alone.version ? groupReason(together, isOwn, isFixed) : "");
        const choice = { ...(isOwn ? alone : shared), reason };
        for (const pending of together) {
          if (byPackage.get(pending.pkg)?.version?.text !== choice.version?.text) isSettled = false;
          const updates = choice.version === null ? [] : updatesOf(pending);
          byPackage.set(pending.pkg, { ...choice, updates: updates.map(({ name, version }) => ({ name, version })) });
        }
      }
    }
  }
  function rangesOf(manifest: Dependent | null): NextRelease["ranges"] {
    const own = byName.get(manifest?.name);
    const isReleased = own && byPackage.get(own.pkg)?.version;
    return outgrown(manifest).flatMap(({ field, name, range, kind, to }) =>
      range === to || (kind === "minimum" && !isReleased) ? [] : [{ field, name, from: range, to }],
    );
  }
  return { byPackage, rangesOf };
}

/** Says why packages have a version that their own commits may not ask for. `isOwn` is false if others raised it. */
function groupReason(together: readonly Pending[], isOwn: boolean, isFixed: boolean): string {
  // The `versioning` and `linked` settings name their groups after themselves, as in `versioning.0`.
  const { versionGroup = "", tagGroup = "" } = together[0]?.pkg.spec ?? {};
  if (!isOwn)
    return tagGroup.startsWith("linked.")
      ? ", and the linked setting raises it to its group's version"
      : ", and it shares its tags";
  const isConfigured = together.length > 1 && (isFixed || versionGroup.startsWith("versioning."));
  const names = someOf(together.map(({ pkg }) => pkg.spec?.name ?? ""));
  return isConfigured ? `, and the versioning setting releases ${names} together` : "";
}

function grouped(pendings: readonly Pending[], keyOf: (pkg: Package) => unknown): Iterable<Pending[]> {
  const groups = new Map<unknown, Pending[]>();
  for (const pending of pendings) groups.set(keyOf(pending.pkg), [...(groups.get(keyOf(pending.pkg)) ?? []), pending]);
  return groups.values();
}

/** `group` is one package, or all those that share a version. */
function chooseVersion(
  { options, warn }: PlanSettings,
  group: readonly Pending[],
  [update]: readonly DependencyUpdate[],
): VersionChoice {
  if (options.settled) {
    const [version = ""] = group.flatMap(({ pkg }) => options.settled?.get(pkg.spec?.name ?? "") ?? []);
    return { version: parseVersion(version), bump: "none", reason: "it is settled" };
  }
  if (!update && !group.some(({ pkg }) => pkg.isSelected))
    return { version: null, bump: "none", reason: "it was not selected" };
  const inputs = group.map((pending) => pending.inputs).reduce(combine);
  let choice = nextVersion(inputs);
  if (choice.version === null && update) {
    const cause =
      options.updateDependents === "always"
        ? `it depends on ${update.name} ${update.version}, and updateDependents is "always"`
        : `its range does not admit ${update.name} ${update.version}`;
    const base = inputs.untaggedBase ? `, and its manifest is already at ${inputs.untaggedBase.text}` : "";
    choice = { ...nextVersion({ ...inputs, bump: "patch" }), reason: cause + base };
  }

  const { version } = choice;
  if (version && group.every((pending) => hasOutgrownItsTags(pending, version))) {
    return { version: null, bump: "none", reason: "it is private, and its tags no longer follow its manifest" };
  }
  if (version === null && group.some(({ isRepeat }) => isRepeat)) {
    return {
      ...choice,
      reason: `${inputs.previous?.name} is what --as ${options.as} asks for, and nothing has changed since`,
    };
  }
  const { pre } = options;
  if (version === null || pre === undefined) return choice;
  const { scheme } = inputs;
  if (version.prerelease.length > 0) {
    const agrees = version.text.includes(pre) || version.prerelease.includes(pre);
    if (!agrees) warn(`--pre ${pre} does not apply, since ${version.text} was asked for and is a prerelease already`);
    return choice;
  }
  const last = group
    .flatMap(({ prereleases }) => prereleases)
    .find((tag) => candidateNumber(scheme, tag, version, pre) !== undefined);
  if (last && !update && !group.some(({ hasFreshWork }) => hasFreshWork)) {
    return { version: null, bump: "none", reason: `no commit since ${last.name} asks for a new version` };
  }
  const tags = group.flatMap(({ pkg }) => pkg.tags);
  return { ...choice, version: nextCandidate(scheme, tags, version, pre) };
}

/** A private package counts as released only because it has a tag, and that tag may be a leftover. */
function hasOutgrownItsTags({ pkg, inputs: { manifestVersion, previous } }: Pending, next: Version): boolean {
  if (!pkg.spec?.private || pkg.isNamed || pkg.hasSetPrefix || !previous || !manifestVersion) return false;
  return pkg.scheme.compare(stablePart(manifestVersion), stablePart(next)) > 0;
}

/**
 * Combines the inputs of two packages that share a version. The scheme comes from the package with the higher release.
 */
function combine(a: VersionInputs, b: VersionInputs): VersionInputs {
  const isAbove = (x?: Version | null, y?: Version | null): boolean => !!x && (!y || a.scheme.compare(x, y) > 0);
  const higher = <T extends { version: Version }>(x: T | null, y: T | null) =>
    isAbove(y?.version, x?.version) ? y : x;
  const leader = isAbove(b.previous?.version, a.previous?.version) ? b : a;
  const forced = higher(a.forced, b.forced);
  return {
    ...leader,
    candidate: higher(a.candidate, b.candidate),
    manifestVersion: isAbove(b.manifestVersion, a.manifestVersion) ? b.manifestVersion : a.manifestVersion,
    minimum: isAbove(b.minimum, a.minimum) ? b.minimum : a.minimum,
    bump: higherBump(a.bump, b.bump),
    writtenBump: higherBump(a.writtenBump ?? "none", b.writtenBump ?? "none"),
    forced: isAbove(forced?.version, leader.previous?.version) ? forced : null,
    named: isAbove(b.named, a.named) ? b.named : a.named,
    majorBelowOne: a.majorBelowOne || b.majorBelowOne,
    minorBelowOne: a.minorBelowOne || b.minorBelowOne,
    as: a.as ?? b.as,
  };
}
