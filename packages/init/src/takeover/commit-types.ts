import type { Config } from "@trailnote/built-ins";
import { BUILT_IN_SECTIONS, type Bump, sectionNamed } from "@trailnote/core";
import { escapeRegExp } from "../text.js";
import type { Options } from "./options.js";

export type Rule = NonNullable<Config["rules"]>[number];
export type SectionSetting = NonNullable<Config["sections"]>[number];

/** A Conventional Commits type that is shown in the notes. */
export interface VisibleType {
  readonly type: string;
  readonly scope?: string | undefined;
  readonly title: string;
}

/** What the conventional-changelog presets show. release-please and semantic-release both build on them. */
export const PRESET_TYPES: readonly VisibleType[] = [
  { type: "feat", title: "Features" },
  { type: "fix", title: "Bug Fixes" },
  { type: "perf", title: "Performance Improvements" },
  { type: "revert", title: "Reverts" },
];

/** Where Trailnote shows these types by default. It hides the other usual ones. */
const DEFAULT_SECTIONS = new Map([
  ["feat", "added"],
  ["fix", "fixed"],
  ["perf", "performance"],
  ["docs", "documentation"],
]);
const TYPE = /^[A-Za-z][A-Za-z\d-]{0,30}$/;

/** Reads a list of `{ type, scope, section, hidden }`, as the conventionalcommits preset defines it. */
export function visibleTypes(items: readonly Options[]): VisibleType[] {
  return items.flatMap((item) => {
    const [type = "", scope, title] = [item.text("type"), item.text("scope"), item.text("section")];
    if (item.flag("hidden")) return [];
    if (TYPE.test(type) && !/[()]/.test(scope ?? "")) return [{ type, scope, title: title?.trim() || type }];
    item.skipAll("A type must be one word of letters, digits and hyphens. Write a rule for these commits.");
    return [];
  });
}

/** An expression for the start of a subject with this type and, if one is given, this scope. Both are expressions. */
export function typePattern(type: string, scope?: string): string {
  return `^${type}${scope === undefined ? String.raw`(\(.*\))?` : String.raw`\(${scope}\)`}!?: `;
}

/** An id for a section with this title that is not among `taken`. It is a built-in section's if the title names one. */
export function sectionId(title: string, taken: readonly SectionSetting[], preferred?: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["section"];
  const slug = words.join("-");
  const named = sectionNamed(slug);
  // Every entry in the built-in section for breaking changes would ask for a major version.
  const wanted = preferred ?? (named === "breaking" || slug === "hidden" ? `${slug}-section` : (named ?? slug));
  return taken.some(({ id }) => id === wanted) ? `${wanted}-${taken.length}` : wanted;
}

/** A section's setting, which states the bump only where that is not the section's default. */
export function sectionSetting(id: string, title: string, bump: Bump): SectionSetting {
  const usual = BUILT_IN_SECTIONS.find((section) => section.id === id)?.bump ?? "none";
  return { id, title, ...(bump !== usual && { bump }) };
}

/** The settings that show only these types, under their titles. `bumpOf` gives the bump for a shown or hidden type. */
export function typeSettings(
  visible: readonly VisibleType[],
  bumpOf: (type: string, isShown: boolean) => Bump,
): Config {
  const sections: SectionSetting[] = [{ id: "breaking" }];
  const sectionBumps = new Map<string, Bump>();
  const types: Record<string, string> = {};
  const rules: Rule[] = [];
  for (const { type, scope, title } of visible) {
    const bump = bumpOf(type, true);
    const shared = sections.find((section) => section.title === title)?.id;
    const id = shared ?? sectionId(title, sections, scope === undefined ? DEFAULT_SECTIONS.get(type) : undefined);
    if (shared === undefined) {
      sections.push(sectionSetting(id, title, bump));
      sectionBumps.set(id, bump);
    } else if (sectionBumps.get(id) !== bump) {
      rules.push({ subject: typePattern(type, scope && escapeRegExp(scope)), bump });
    }
    if (scope !== undefined) types[`${type}(${scope})`] = id;
    else if (DEFAULT_SECTIONS.get(type) !== id) types[type] = id;
  }
  for (const type of DEFAULT_SECTIONS.keys()) {
    if (visible.some((shown) => shown.type === type && shown.scope === undefined)) continue;
    types[type] = "hidden";
    const bump = bumpOf(type, false);
    if (bump !== "none") rules.push({ subject: typePattern(type), bump });
  }
  return { sections, builtins: { conventional: { types } }, otherChanges: false, ...(rules.length > 0 && { rules }) };
}
