import type { Entry, Section } from "../plan.js";
import type { PlanSettings } from "../settings.js";
import type { PlacedEntry } from "./entries.js";

/** The sections that are shown and have entries, in the order of the page. */
export function sectionsOf({ plugins, options }: PlanSettings, placed: readonly PlacedEntry[]): Section[] {
  const byId = new Map<string, Section>();
  for (const { id, title, hidden, isHousekeeping } of plugins.sections.values()) {
    const isShown = !hidden && (id !== "other" || options.otherChanges !== false);
    if (isShown) byId.set(id, { id, title, entries: [], ...(isHousekeeping && { collapsed: true }) });
  }
  for (const { section, entry } of placed) byId.get(section)?.entries.push(entry);
  const sections = [...byId.values()].filter(({ entries }) => entries.length > 0);
  if (options.groupBy === "scope") for (const { entries } of sections) entries.sort(byScope);
  return sections;
}

/** Entries without a scope come first. The order ignores the locale, so that every machine writes the same file. */
function byScope(a: Entry, b: Entry): number {
  const [first, second] = [a.scope?.toLowerCase() ?? "", b.scope?.toLowerCase() ?? ""];
  return first < second ? -1 : Number(first > second);
}
