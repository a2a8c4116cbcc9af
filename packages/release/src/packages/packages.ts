import { compareVersions, parseVersion, TrailnoteError } from "@trailnote/core";
import type { PlanOptions } from "../options.js";
import type { PackageSpec } from "../package-spec.js";
import type { BranchLimits } from "../tags/current-branch.js";
import { type ReleaseTag, type ReleaseTags, releaseTags } from "../tags/release-tags.js";
import { repositoryTags } from "../tags/repository-tags.js";
import { prefixesOf } from "../tags/tag-names.js";
import type { TagSource } from "../tags/tag-source.js";

/** Something that has its own versions: either a package or the whole repository. */
export interface Package extends ReleaseTags {
  readonly spec: PackageSpec | null;
  /** True if the user configured the prefixes. New tags then use the first one. */
  readonly hasSetPrefix: boolean;
  /** False for a private package that nothing asks to release. */
  readonly isReleasable: boolean;
  readonly isSelected: boolean;
  /** True if the user named it, or if it is the whole repository. */
  readonly isNamed: boolean;
  readonly limits: BranchLimits;
}

/** A package with the tags of every branch. */
type FoundPackage = Omit<Package, "limits">;

/** Returns the name of a new tag, spelled like the `last` one. */
export function tagFor({ prefixes, hasSetPrefix, scheme }: Package, version: string, last: ReleaseTag | null): string {
  const prefix = (hasSetPrefix ? undefined : last?.prefix) ?? prefixes[0] ?? "";
  return prefix + scheme.spell(version, last?.prefix === prefix ? last.name.slice(prefix.length) : undefined);
}

export async function findPackages(source: TagSource, options: PlanOptions): Promise<FoundPackage[]> {
  const { select, packages: specs = [] } = options;
  if (select === undefined) {
    const hasSetPrefix = options.tagPrefix !== undefined;
    const tags = await repositoryTags(source, options);
    return [{ ...tags, spec: null, hasSetPrefix, isReleasable: true, isSelected: true, isNamed: true }];
  }

  const names = specs.map(({ name }) => name);
  if (names.length === 0) {
    const remedy = "Declare a workspace as your package manager does, or name them in the packages setting.";
    throw new TrailnoteError("no-packages", "this repository has no packages", remedy);
  }
  const unknown = select === "all" ? undefined : select.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const some =
      names.length > 20 ? `${names.slice(0, 20).join(", ")} and ${names.length - 20} more` : names.join(", ");
    throw new TrailnoteError("unknown-package", `there is no package "${unknown}"`, `The packages are ${some}.`);
  }

  const allPrivate = specs.every((spec) => spec.private);
  const packages: FoundPackage[] = [];
  for (const spec of specs) {
    const found = await releaseTags(source, prefixesOf(spec));
    const own = { ...found, tags: found.tags.filter(({ version }) => spec.ownsVersion?.(version.text) ?? true) };
    const hasSetPrefix = spec.tagPrefix !== undefined;
    const isNamed = select !== "all" && select.includes(spec.name);
    const isPublished = !spec.private || allPrivate || isTagged(spec, own.tags) || hasSetPrefix;
    const isReleasable = isNamed || (isPublished && !spec.ignore);
    const isSelected = select === "all" ? isReleasable : isNamed;
    packages.push({ ...own, spec, hasSetPrefix, isReleasable, isSelected, isNamed });
  }
  return packages;
}

/**
 * Whether a private package has its own tags. For example, a private package named `api` does not own a former
 * package's `api-v2.0.0` if that is above its own version.
 */
function isTagged(
  { name, version = "", defaultTagPrefix = `${name}@` }: PackageSpec,
  tags: readonly ReleaseTag[],
): boolean {
  const [last, own] = [tags.at(-1), parseVersion(version)];
  if (!last || tags.some(({ prefix }) => prefix === defaultTagPrefix)) return last !== undefined;
  return !own?.numbers.some(Boolean) || compareVersions(last.version, own) <= 0;
}
