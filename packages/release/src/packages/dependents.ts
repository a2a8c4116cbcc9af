import type { Dependency } from "@trailnote/core";
import type { PlanOptions } from "../options.js";
import type { Package } from "./packages.js";

/** Users of a package never install these, so a new range there is no reason to release it. */
export const isDevelopmentOnly = ({ kind, field }: Pick<Dependency, "kind" | "field">): boolean =>
  kind === "development" || field === "devDependencies";

export const canCauseRelease = (dependency: Pick<Dependency, "kind" | "field">, options: PlanOptions): boolean =>
  options.releaseDevDependents === true || !isDevelopmentOnly(dependency);

/** Packages with the same key are released together. */
export const releasedWith = (pkg: Package, isFixed: boolean): unknown => isFixed || (pkg.spec?.versionGroup ?? pkg);

/**
 * Gives each package a key. Packages with the same key get one version when they are released together: those that
 * are always released together, and those that have the same tag prefix.
 */
export function versionSharing(packages: readonly Package[], isFixed: boolean): Map<Package, unknown> {
  const keys = new Map(packages.map((pkg) => [pkg, releasedWith(pkg, isFixed)]));
  const firstWithPrefix = new Map<string, Package>();
  for (const pkg of packages) {
    const prefix = pkg.spec?.tagGroup ?? (pkg.hasSetPrefix ? pkg.prefixes[0] : undefined);
    if (prefix === undefined) continue;
    const first = firstWithPrefix.get(prefix) ?? pkg;
    firstWithPrefix.set(prefix, first);
    const [from, to] = [keys.get(pkg), keys.get(first)];
    if (from !== to) for (const [other, key] of keys) if (key === from) keys.set(other, to);
  }
  return keys;
}

/** The selected packages with every releasable package that depends on them, or that shares their version. */
export function withDependents(packages: readonly Package[], options: PlanOptions): Package[] {
  const isFixed = options.versioning === "fixed";
  const releasable = packages.filter(({ isReleasable }) => isReleasable);
  const sharing = versionSharing(packages, isFixed);
  const involved = new Set(packages.filter(({ isSelected }) => isSelected));
  // The loop also visits the packages that it adds; a cycle adds nothing new.
  for (const one of involved) {
    for (const pkg of releasable.filter((other) => !involved.has(other))) {
      const depends = pkg.spec?.dependencies?.some(
        (on) => on.name === one.spec?.name && canCauseRelease(on, options) && on.kind !== "minimum",
      );
      if (depends || sharing.get(pkg) === sharing.get(one)) involved.add(pkg);
    }
  }
  return packages.filter((pkg) => involved.has(pkg));
}
