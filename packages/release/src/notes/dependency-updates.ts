import type { Unit } from "../membership/units.js";
import { DEPENDENCY_UPDATE } from "../reading/own-keys.js";
import type { Reading } from "../reading/read-message.js";
import type { PlacedEntry } from "./sections.js";
import type { Verdict } from "./verdicts.js";

// No commit of a dependent says why it was released, so the release commit records it.

export interface DependencyUpdate {
  readonly name: string;
  readonly version: string;
}

export function updateTrailer(dependent: string, { name, version }: DependencyUpdate): { key: string; value: string } {
  return { key: DEPENDENCY_UPDATE, value: `${dependent} ${name}@${version}` };
}

/** What one commit records for a dependent. */
export function updatesIn({ commit }: Reading, dependent: string): DependencyUpdate[] {
  return commit.trailers.flatMap(({ key, value }) => {
    if (key !== DEPENDENCY_UPDATE || !value.startsWith(`${dependent} `)) return [];
    const [, name, version] = /^(@?[^\s@]+)@(\S+)$/.exec(value.slice(dependent.length + 1)) ?? [];
    return name && version ? [{ name, version }] : [];
  });
}

export function recordedUpdates({ spec }: Unit, verdicts: readonly Verdict[]): DependencyUpdate[] {
  return verdicts.flatMap(({ silence, reading }) =>
    spec && silence?.kind === "release" ? updatesIn(reading, spec.name) : [],
  );
}

/** One entry for each dependency; `updates` are newest first. */
export function updateEntries(updates: readonly DependencyUpdate[]): PlacedEntry[] {
  const newest = new Map(updates.toReversed().map(({ name, version }) => [name, version]));
  return [...newest.keys()].sort().map((name) => {
    const text = `Update \`${name}\` to ${newest.get(name)}`;
    return {
      section: "changed",
      rank: 0,
      entry: { text, kind: "note", scope: null, details: [], commits: [], references: [] },
    };
  });
}
