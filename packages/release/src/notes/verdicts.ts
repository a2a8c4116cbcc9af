import type { Bump, Commit } from "@trailnote/core";
import { branchesOf } from "../membership/branches.js";
import type { Share } from "../membership/partition.js";
import type { Unit } from "../membership/units.js";
import type { Planner } from "../planner.js";
import { type Meaning, mergeFacts } from "../reading/merge-facts.js";
import { isReleaseMark } from "../reading/own-keys.js";
import type { Reading } from "../reading/read-message.js";
import { isRevert } from "../reading/relations.js";
import { compareBumps } from "../versions/bump.js";
import { findCancelled, findCopies } from "./cancellations.js";

/** Why a commit does not speak for itself. `other` is the commit that is the reason. */
export type Silence =
  { readonly kind: "release" } | { readonly kind: "cancelled" | "amends" | "merged" | "copy"; readonly other: string };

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
  const undoingMerges = new Set<string>();
  for (const [merge, branch] of options.firstParent || cancelled.size > 0 ? branchesOf(commits, tip) : []) {
    // A merge shares its branch's fate: it is cancelled with all of it, and is a revert if the rest is.
    const work = branch.filter(({ parents }) => parents.length < 2);
    const standing = work.filter(({ id }) => !cancelled.has(id));
    const counterpart = standing.length === 0 && cancelled.get(work[0]?.id ?? "");
    if (counterpart && !cancelled.has(merge)) cancelled.set(merge, counterpart);
    if (!options.firstParent) continue;
    if (standing.length > 0 && standing.every(({ message }) => isRevert(message))) undoingMerges.add(merge);
    for (const { id } of branch) mergedBy.set(id, merge);
  }

  function silenceOf({ commit: { id, trailers } }: Reading): Silence | null {
    if (trailers.some(isReleaseMark)) return { kind: "release" };
    const counterpart = cancelled.get(id);
    if (counterpart) return { kind: "cancelled", other: counterpart };
    const target = corrections.targetOf(id);
    if (target) return { kind: "amends", other: target };
    const merge = mergedBy.get(id);
    return merge ? { kind: "merged", other: merge } : null;
  }

  const verdicts: Verdict[] = [];
  for (const commit of commits) {
    const reading = planner.read(commit);
    const involvement = ownership ? await ownership(commit, reading, unit) : "changes";
    if (involvement === "none") continue;
    const silence = silenceOf(reading);
    const needsTrailer = commit.parents.length > 1 && !options.firstParent;
    const undoes = isRevert(reading.commit.message) || undoingMerges.has(commit.id);
    const meaning = mergeFacts(reading, vocabulary, { isRevert: undoes, needsTrailer });
    const fallback = needsTrailer && meaning.entries.length === 0 ? "none" : (options.defaultBump ?? "none");
    const bump = silence ? "none" : (meaning.bump ?? fallback);
    const isMember = involvement === "changes" || (!silence && (meaning.entries.length > 0 || bump !== "none"));
    verdicts.push({ commit, reading, meaning, silence, bump, isMember });
  }
  return withOneOfEachCopy(verdicts, planner);
}

/** Of a change and its cherry-picks, one speaks: the one that was corrected, or else the one that says the most. */
function withOneOfEachCopy(verdicts: Verdict[], { corrections }: Planner): Verdict[] {
  const speaking = verdicts.filter(({ silence }) => !silence);
  const copies = findCopies(speaking.map(({ commit }) => commit));
  if (copies.size === 0) return verdicts;
  const isCorrected = ({ commit }: Verdict): number => Number(corrections.sourcesOf(commit.id).size > 0);
  const isNoted = ({ meaning }: Verdict): number => Number(meaning.entries[0]?.kind === "note");
  const ranked = speaking
    .filter(({ commit }) => copies.has(commit.id))
    .sort((a, b) => isCorrected(b) - isCorrected(a) || compareBumps(b.bump, a.bump) || isNoted(b) - isNoted(a));
  const speakers = new Map<readonly Commit[] | undefined, string>();
  for (const { commit } of ranked.reverse()) speakers.set(copies.get(commit.id), commit.id);
  return verdicts.map((verdict) => {
    const other = speakers.get(copies.get(verdict.commit.id)) ?? verdict.commit.id;
    return other === verdict.commit.id ? verdict : { ...verdict, silence: { kind: "copy", other }, bump: "none" };
  });
}
