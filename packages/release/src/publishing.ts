import type { HistorySource, PlanOptions } from "./options.js";
import type { PackageSpec } from "./package-spec.js";
import { isDevelopmentOnly } from "./packages/dependents.js";
import { findPackages } from "./packages/packages.js";
import type { Release } from "./plan.js";
import { openTags } from "./tags/tag-source.js";

export interface ReleaseToPublish {
  readonly release: Release;
  /** The package's highest stable tag, if it is above this release. */
  readonly higherTag: string | undefined;
}

/** Sorts tagged releases into publishing order, so that each comes after its dependencies. */
export async function inPublishingOrder(
  history: HistorySource,
  options: PlanOptions,
  releases: readonly Release[],
): Promise<ReleaseToPublish[]> {
  const found = await findPackages(await openTags(history, options), { ...options, tell: undefined });
  const packages = new Map(found.map((pkg) => [pkg.spec?.name ?? null, pkg]));
  const waiting = new Map(releases.map((release) => [release.package, release]));
  const pendingDependencies = ({ package: own }: Release): NonNullable<PackageSpec["dependencies"]> =>
    packages.get(own)?.spec?.dependencies?.filter(({ name }) => name !== own && waiting.has(name)) ?? [];

  const ordered: ReleaseToPublish[] = [];
  while (waiting.size > 0) {
    const rest = [...waiting.values()];
    // If the dependencies form a cycle, break it at a development dependency if there is one.
    const release =
      rest.find((one) => pendingDependencies(one).length === 0) ??
      rest.find((one) => pendingDependencies(one).every(isDevelopmentOnly)) ??
      (rest[0] as Release);
    waiting.delete(release.package);
    const tags = packages.get(release.package)?.tags ?? [];
    const above = tags.slice(tags.findIndex(({ name }) => name === release.tag) + 1);
    const higher = above.findLast(({ isStable, version }) => isStable && version.text !== release.version);
    ordered.push({ release, higherTag: higher?.name });
  }
  return ordered;
}
