import type { Dependency } from "@trailnote/core";
import type { Manifest, StringValue } from "@trailnote/manifests";
import { nextSpecifiers, raiseSpecifiers } from "./specifiers.js";

export interface Requirement extends Dependency {
  readonly written: StringValue;
  /** The offset in `written` at which `range` begins. */
  readonly start: number;
}

/**
 * `INSTALLED` names the requirements that users install or build with. `DEVELOPMENT` names those that users never see.
 */
const INSTALLED = ["project.dependencies.*", "project.optional-dependencies.*.*", "build-system.requires.*"];
const DEVELOPMENT = [
  "dependency-groups.*.*",
  "tool.uv.dev-dependencies.*",
  "tool.uv.constraint-dependencies.*",
  "tool.uv.override-dependencies.*",
];

// A PEP 508 requirement is a name, optional extras, specifiers that may be in parentheses, and a marker. A URL
// requirement has no specifiers.
const NAME = String.raw`[a-z\d][\w.-]*`;
const EXTRAS = String.raw`\[[^\]]*\]\s*`;
const REQUIREMENT = new RegExp(String.raw`^(\s*(${NAME})\s*(?:${EXTRAS})?(?:\(\s*)?)([^;)@]*)`, "i");

/** Normalises a package name, so that `Kite_Core` and `kite.core` both become `kite-core`. */
export function normalName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, "-");
}

export function requirementsOf(pyproject: Manifest): Requirement[] {
  return [...INSTALLED, ...DEVELOPMENT].flatMap((list) =>
    pyproject.strings(...list.split(".")).flatMap((written): Requirement[] => {
      const [, lead = "", name, specifiers = ""] = REQUIREMENT.exec(written.value) ?? [];
      if (name === undefined) return [];
      const range = specifiers.trimEnd();
      return [
        {
          ...{ name: normalName(name), range, written, start: lead.length },
          field: written.keys.slice(0, -1).join("."),
          kind: DEVELOPMENT.includes(list) ? "development" : undefined,
          nextRange: (version, previous) => nextSpecifiers(range, version, previous),
          raiseRange: raiseSpecifiers,
        },
      ];
    }),
  );
}
