import { BUILT_IN_SECTIONS, type Bump, type Plugin, sectionNamed, TrailnoteError } from "@trailnote/core";
import { badPlugin } from "@trailnote/core/internal";
import type { SectionSetting } from "../options.js";

export interface SectionDefinition {
  readonly id: string;
  readonly title: string;
  readonly bump: Bump;
  /**
   * If two suggestions have equal priority, the section with the lower number wins. The `sections` setting changes the
   * display order, but not this number.
   */
  readonly order: number;
  readonly hidden?: boolean;
  readonly isHousekeeping?: boolean;
}

/** The sections, keyed by id, in display order. */
export type SectionTable = ReadonlyMap<string, SectionDefinition>;

/** These sections come last and are collapsed, unless a plugin declares its own sections with these ids. */
const HOUSEKEEPING = [
  { id: "dependencies", title: "Dependencies", bump: "none", isHousekeeping: true },
  { id: "internal", title: "Internal", bump: "none", isHousekeeping: true },
] as const;

export function sectionTable(plugins: readonly Plugin[], settings: readonly SectionSetting[] = []): SectionTable {
  const known = new Map(declaredSections(plugins).map((section, order) => [section.id, { ...section, order }]));
  const table = new Map<string, SectionDefinition>();
  settings.forEach(({ id: written, title, bump, hidden }, at) => {
    const id = known.has(written) ? written : (sectionNamed(written) ?? written);
    if (table.has(id)) throw badSetting(`sections.${at} lists "${id}" again`, "Keep one item for each section.");
    if (id === "breaking" && hidden)
      throw badSetting(`sections.${at} hides breaking changes`, "Remove hidden from that section.");
    const base = known.get(id) ?? (title && { id, title, bump: "none" as const, order: known.size + at });
    if (!base) {
      const remedy = `Give a new section a title, or use one of ${[...known.keys()].join(", ")}.`;
      throw badSetting(`sections.${at} names the unknown section "${id}"`, remedy);
    }
    table.set(id, { ...base, title: title ?? base.title, bump: bump ?? base.bump, hidden });
  });
  for (const [id, section] of known) if (!table.has(id)) table.set(id, section);
  return table;
}

function declaredSections(plugins: readonly Plugin[]): Omit<SectionDefinition, "order">[] {
  const sections: Omit<SectionDefinition, "order">[] = [...BUILT_IN_SECTIONS];
  const placeOf = (id: string): number => sections.findIndex((section) => section.id === id);
  for (const { name, sections: added = [] } of plugins) {
    for (const { id, title, bump = "none", before = "documentation" } of added) {
      if (placeOf(id) >= 0) continue;
      if (placeOf(before) < 0)
        throw badPlugin(name, `its section "${id}" is placed before "${before}", which is not a known section`);
      sections.splice(placeOf(before), 0, { id, title, bump });
    }
  }
  return [...sections, ...HOUSEKEEPING.filter(({ id }) => placeOf(id) < 0)];
}

/** Returns the id of the section that a setting names, either by its id or by an alias of a built-in section. */
export function sectionIdIn(table: SectionTable, setting: string, name: string): string {
  const id = table.has(name) ? name : sectionNamed(name);
  if (id !== undefined) return id;
  const remedy = `Use one of ${[...table.keys()].join(", ")}, or add it to the sections setting.`;
  throw badSetting(`${setting} names the unknown section "${name}"`, remedy);
}

export const badSetting = (message: string, remedy: string): TrailnoteError =>
  new TrailnoteError("bad-config", message, remedy);
