import type { Entry } from "@trailnote/core";
import type { ListItem } from "mdast";
import { literal } from "../inline/literal.js";

/** Adjacent entries with the same scope become a list under it. An entry that is alone in its scope keeps its line. */
export function scopeGroups(entries: readonly Entry[], itemOf: (entry: Entry) => ListItem): ListItem[] {
  const groups: [Entry, ...Entry[]][] = [];
  for (const entry of entries) {
    const group = groups.at(-1);
    if (entry.scope && group?.[0].scope?.toLowerCase() === entry.scope.toLowerCase()) group.push(entry);
    else groups.push([entry]);
  }
  return groups.map((group) => {
    if (group.length === 1) return itemOf(group[0]);
    const children = group.map((entry) => itemOf({ ...entry, scope: null }));
    return {
      type: "listItem",
      spread: false,
      children: [
        { type: "paragraph", children: [{ type: "strong", children: literal(`${group[0].scope}:`) }] },
        { type: "list", spread: false, children },
      ],
    };
  });
}
