import type { Bump, Commit } from "@trailnote/core";
import { branchesOf } from "../membership/branches.js";
import type { Share } from "../membership/partition.js";
import type { Unit } from "../membership/units.js";
import type { Planner } from "../planner.js";
import { type Meaning, mergeFacts } from "../reading/merge-facts.js";
import { RELEASED } from "../reading/own-keys.js";
import type { Reading } from "../reading/read-message.js";
import { revertedIds, revertsInPassing } from "../reading/relations.js";
import { findCancelled } from "./cancellations.js";

/** Why a commit does not speak for itself. `other` is the commit that is the reason. */
export type Silence =
  { readonly kind: "release" } | { readonly kind: "cancelled" | "amends" | "merged"; readonly other: string };

/** What one commit comes to in its release. */
export interface Verdict {
  readonly commit: Commit;
  readonly reading: Reading;
  readonly meaning: Meaning;
  readonly silence: Silence | null;
  readonly bump: Bump;
  /** False for a merge that only carries reviewers for the selected paths; `git log` would not list it. */
  readonly isMember: boolean;
}

/** A verdict for each of the share's commits that concerns the unit, newest first. */
export async function judge(planner: Planner, unit: Unit, { commits, tip }: Share): Promise<Verdict[]> {
  const { options, ownership, corrections, vocabulary } = planner;
  const cancelled = findCancelled(commits);
  const mergedBy = new Map<string, string>();
  for (const [merge, branch] of options.firstParent ? branchesOf(commits, tip) : []) {
    for (const { id } of branch) mergedBy.set(id, merge);
  }

  function silenceOf({ commit: { id, trailers } }: Reading): Silence | null {
    if (trailers.some(({ key, value }) => key === RELEASED && /\d\.\d+\.\d/.test(value))) return { kind: "release" };
    const counterpart = cancelled.get(id);
    if (counterpart) return { kind: "cancelled", other: counterpart };
    const [target] = corrections.targetsOf(id);
    if (target) return { kind: "amends", other: target };
    const merge = mergedBy.get(id);
    return merge ? { kind: "merged", other: merge } : null;
  }

  const verdicts: Verdict[] = [];
  for (const commit of commits) {
    const reading = planner.read(commit);
    const involvement = ownership ? await ownership(commit, reading, unit) : "changes";
    if (involvement === "none") continue;
    const { subject, message } = reading.commit;
    const silence = silenceOf(reading);
    const needsTrailer = commit.parents.length > 1 && !options.firstParent;
    const isRevert = revertedIds(message).length > 0 && !revertsInPassing(message);
    const meaning = mergeFacts({ subject, statements: reading.statements, isRevert, needsTrailer }, vocabulary);
    const fallback = needsTrailer && meaning.entries.length === 0 ? "none" : (options.defaultBump ?? "none");
    const bump = silence ? "none" : (meaning.bump ?? fallback);
    const isMember = involvement === "changes" || (!silence && (meaning.entries.length > 0 || bump !== "none"));
    verdicts.push({ commit, reading, meaning, silence, bump, isMember });
  }
  return verdicts;
}
