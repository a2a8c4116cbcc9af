import type { Bump } from "../plan.js";

interface BuiltInSection {
  readonly id: string;
  readonly title: string;
  readonly bump: Bump;
  /** Other names that people use for the section. */
  readonly aliases: readonly string[];
}

/** The sections that every plugin may use, in the order that they are shown. */
export const BUILT_IN_SECTIONS: readonly BuiltInSection[] = [
  {
    id: "breaking",
    title: "Breaking changes",
    bump: "major",
    aliases: ["breaking change", "backward incompatible change", "backwards incompatible change"],
  },
  { id: "security", title: "Security", bump: "patch", aliases: ["security fix", "security update"] },
  { id: "notable", title: "Notable changes", bump: "patch", aliases: ["highlight"] },
  { id: "added", title: "Added", bump: "minor", aliases: ["add", "feat", "feature", "features", "new", "new feature"] },
  {
    id: "changed",
    title: "Changed",
    bump: "patch",
    aliases: ["change", "update", "updated", "improved", "improvement", "enhancement"],
  },
  { id: "deprecated", title: "Deprecated", bump: "minor", aliases: ["deprecate", "deprecation"] },
  { id: "removed", title: "Removed", bump: "minor", aliases: ["remove", "removal"] },
  { id: "fixed", title: "Fixed", bump: "patch", aliases: ["fix", "fixes", "bug", "bug fix", "bug fixes", "bugfix"] },
  { id: "performance", title: "Performance", bump: "patch", aliases: ["perf", "performance improvement"] },
  { id: "documentation", title: "Documentation", bump: "none", aliases: ["doc", "docs"] },
  { id: "other", title: "Other changes", bump: "none", aliases: ["misc"] },
];

const BY_NAME = new Map(
  BUILT_IN_SECTIONS.flatMap(({ id, title, aliases }) =>
    [id, title.toLowerCase(), ...aliases].map((name) => [name, id]),
  ),
);

/** Finds the id of a built-in section from its id, title or alias, ignoring case. */
export function sectionNamed(name: string): string | undefined {
  return BY_NAME.get(name.toLowerCase().replace(/[-_\s]+/g, " "));
}
