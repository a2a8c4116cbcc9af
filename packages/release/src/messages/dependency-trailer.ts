import type { PluginCommit } from "@trailnote/core";
import { DEPENDENCY_UPDATE, TAGGED } from "./own-keys.js";

// A package that is released only because a dependency changed has no commit that explains why, so the release commit
// records the reason in a trailer.

export interface DependencyUpdate {
  readonly name: string;
  readonly version: string;
}

export function updateTrailer(dependent: string, { name, version }: DependencyUpdate): { key: string; value: string } {
  return { key: DEPENDENCY_UPDATE, value: `${dependent} ${name}@${version}` };
}

/** Returns the dependency updates that one commit records for a dependent. */
export function updatesIn(commit: Pick<PluginCommit, "trailers">, dependent: string): DependencyUpdate[] {
  return commit.trailers.flatMap(({ key, value }) => {
    if (key !== DEPENDENCY_UPDATE || !value.startsWith(`${dependent} `)) return [];
    const [, name, version] = /^(@?[^\s@]+)@(\S+)$/.exec(value.slice(dependent.length + 1)) ?? [];
    return name && version ? [{ name, version }] : [];
  });
}

/** Returns the dependency updates that the tag of a release without a commit records for a dependent. */
export function updatesInTag(tag: string, message: string, dependent: string): DependencyUpdate[] {
  const start = message.lastIndexOf(`\n\n${TAGGED}: ${tag}\n`);
  if (start < 0) return [];
  const lines = message.slice(start).matchAll(/^([\w-]+): (.+)$/gm);
  const trailers = Array.from(lines, ([, key = "", value = ""]) => ({ key, value, qualifier: null }));
  return updatesIn({ trailers }, dependent);
}

/** The dependents for which one commit records an update. */
export function dependentsUpdatedBy({ trailers }: PluginCommit): string[] {
  return trailers.flatMap(
    ({ key, value }) => (key === DEPENDENCY_UPDATE && /^(.+) @?[^\s@]+@\S+$/.exec(value)?.[1]) || [],
  );
}
