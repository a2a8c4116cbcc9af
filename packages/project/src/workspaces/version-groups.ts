import { someOf, TrailnoteError } from "@trailnote/core";
import type { PackageSpec } from "@trailnote/release";
import type { Config } from "../config/schema.js";

/** Gives each package the groups that the `versioning` and `linked` settings put it in. */
export function withVersionGroups<Spec extends PackageSpec>(
  packages: readonly Spec[],
  { versioning, linked = [] }: Pick<Config, "versioning" | "linked">,
): Spec[] {
  const fixedGroups = groupNames(packages, "versioning", Array.isArray(versioning) ? versioning : []);
  const linkedGroups = groupNames(packages, "linked", linked);
  return packages.map((spec) => {
    const [versionGroup, tagGroup] = [fixedGroups.get(spec), linkedGroups.get(spec)];
    if (versionGroup && tagGroup) {
      const message = `${spec.name} is in a group of both "versioning" and "linked"`;
      throw new TrailnoteError("bad-config", message, "Take it out of one of them.");
    }
    return { ...spec, ...(versionGroup && { versionGroup }), ...(tagGroup && { tagGroup }) };
  });
}

/** The name of each listed package's group, such as `versioning.0`. */
function groupNames(
  packages: readonly PackageSpec[],
  setting: string,
  groups: readonly (readonly string[])[],
): Map<PackageSpec, string> {
  const names = new Map<PackageSpec, string>();
  for (const [index, group] of groups.entries()) {
    for (const name of group) {
      const listed = packages.find((spec) => spec.name === name);
      if (!listed) {
        const remedy = `The packages are ${someOf(packages.map((spec) => spec.name))}.`;
        throw new TrailnoteError("bad-config", `${setting}.${index} names "${name}", which is not a package`, remedy);
      }
      // Packages whose manifests share one version, as Cargo's can, join a group together.
      const sharing = listed.versionGroup ? packages.filter((spec) => spec.versionGroup === listed.versionGroup) : [];
      for (const spec of [listed, ...sharing]) names.set(spec, `${setting}.${index}`);
    }
  }
  return names;
}
