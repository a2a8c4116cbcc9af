import type { Unit } from "../membership/units.js";
import { DEPENDENCY_UPDATE } from "../reading/own-keys.js";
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

export function recordedUpdates({ spec }: Unit, verdicts: readonly Verdict[]): DependencyUpdate[] {
  return verdicts
    .filter(({ silence }) => silence?.kind === "release")
    .flatMap(({ reading }) => reading.commit.trailers)
    .flatMap(({ key, value }) => {
      const [, dependent, name = "", version = ""] = /^(\S+) (@?[^\s@]+)@(\S+)$/.exec(value) ?? [];
      return key === DEPENDENCY_UPDATE && spec && dependent === spec.name ? [{ name, version }] : [];
    });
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
