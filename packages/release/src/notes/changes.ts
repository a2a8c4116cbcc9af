import { type Commit, splitTag } from "@trailnote/core";
import { branchesOf } from "../membership/branches.js";
import { commitsIn } from "../membership/merged-up.js";
import type { Package } from "../membership/packages.js";
import type { ReleaseRange } from "../membership/partition.js";
import type { ParsedCommit } from "../messages/read-message.js";
import { isRevert } from "../messages/reverts.js";
import type { Planner } from "../planner.js";
import { compareBumps } from "../versions/bump.js";
import { findCancelled, findCopies } from "./cancellations.js";
import type { Change, LeftOut } from "./change.js";
import { withFixupsFolded } from "./fold-fixups.js";
import { mergeFinder } from "./merge-finder.js";

export type { Change, LeftOut };

/** A change for each of the range's commits that concerns the package, newest first. */
export async function changesIn(planner: Planner, pkg: Package, range: ReleaseRange): Promise<Change[]> {
  const parts = [range, ...(range.mergedUp?.ranges ?? [])];
  const commits = parts.length > 1 ? commitsIn([range]) : range.commits;
  const { options, ownership, corrections } = planner;
  const cancelled = findCancelled(commits);
  const mergedBy = new Map<string, string>();
  const undoingMerges = new Set<string>();
  const branched = options.firstParent || cancelled.size > 0 ? parts : [];
  for (const [merge, branch] of branched.flatMap((part) => [...branchesOf(part.commits, part.tip)])) {
    // A merge shares its branch's fate: it is cancelled with all of it, and is a revert if the rest is.
    const work = branch.filter(({ parents }) => parents.length < 2);
    const standing = work.filter(({ id }) => !cancelled.has(id));
    const counterpart = standing.length === 0 && cancelled.get(work[0]?.id ?? "");
    if (counterpart && !cancelled.has(merge)) cancelled.set(merge, counterpart);
    if (!options.firstParent) continue;
    if (standing.length > 0 && standing.every(({ message }) => isRevert(message))) undoingMerges.add(merge);
    for (const { id } of branch) mergedBy.set(id, merge);
  }

  function whyLeftOut(parsed: ParsedCommit): LeftOut | null {
    const { id } = parsed.commit;
    if (planner.releasesMadeBy(parsed).length > 0) return { kind: "release" };
    const counterpart = cancelled.get(id);
    if (counterpart) return { kind: "cancelled", other: counterpart };
    const target = corrections.targetOf(id);
    if (target) return { kind: "amends", other: target };
    const merge = mergedBy.get(id);
    return merge ? { kind: "merged", other: merge } : null;
  }

  // A merge is asked for again by each commit of its branch.
  const merges = new Map<Commit, ParsedCommit>();
  function read(commit: Commit): ParsedCommit {
    if (commit.parents.length < 2) return planner.read(commit);
    if (!merges.has(commit)) merges.set(commit, planner.read(commit));
    return merges.get(commit) as ParsedCommit;
  }
  const mergeOf = mergeFinder((merge) => read(merge).commit, parts);
  const changes: Change[] = [];
  for (let at = 0; at < commits.length; at++) {
    const commit = commits[at] as Commit;
    const isOwn = at < range.commits.length;
    const alsoIn = isOwn ? undefined : range.mergedUp?.alsoIn.get(commit.id);
    if (!isOwn && alsoIn === undefined) continue;
    let parsed: ParsedCommit | undefined;
    const involvement = ownership ? await ownership.of(commit, () => (parsed ??= read(commit)), pkg) : "changes";
    if (involvement === "none") continue;
    parsed ??= read(commit);
    const leftOut = whyLeftOut(parsed);
    if (!isOwn && leftOut?.kind === "release") continue;
    const needsTrailer = commit.parents.length > 1 && !options.firstParent;
    const undoes = isRevert(parsed.commit.message) || undoingMerges.has(commit.id);
    const sorted = planner.sort(commit, parsed, { isRevert: undoes, needsTrailer, merge: () => mergeOf(commit) });
    const meaning = sorted instanceof Promise ? await sorted : sorted;
    const fallback = needsTrailer && meaning.entries.length === 0 ? "none" : (options.defaultBump ?? "none");
    const bump = leftOut ? "none" : (meaning.bump ?? fallback);
    // "Prepare 1.0.1" is no news in 2.0.1.
    const isChore = bump === "none" && meaning.entries[0]?.kind !== "note";
    if (alsoIn && isChore && namesVersionOf(alsoIn, parsed.commit.subject)) continue;
    const isMember = involvement === "changes" || (!leftOut && (meaning.entries.length > 0 || bump !== "none"));
    changes.push({ commit, parsed, meaning, leftOut, bump, isMember, alsoIn });
  }
  return withOneOfEachCopy(withFixupsFolded(changes), planner);
}

function namesVersionOf(tag: string, subject: string): boolean {
  const version = /\d/.test(subject) ? splitTag(tag)?.version.text : undefined;
  if (version === undefined) return false;
  return subject.split(/[\s,:()[\]]+/).some((word) => splitTag(word)?.version.text === version);
}

/** Of a change and its cherry-picks, one speaks: the one that was corrected, or else the one that says the most. */
function withOneOfEachCopy(changes: Change[], { corrections }: Planner): Change[] {
  const speaking = changes.filter(({ leftOut }) => !leftOut);
  const copies = findCopies(speaking.map(({ commit }) => commit));
  if (copies.size === 0) return changes;
  const isCorrected = ({ commit }: Change): number => Number(corrections.sourcesOf(commit.id).size > 0);
  const isNoted = ({ meaning }: Change): number => Number(meaning.entries[0]?.kind === "note");
  const ranked = speaking
    .filter(({ commit }) => copies.has(commit.id))
    .sort((a, b) => isCorrected(b) - isCorrected(a) || compareBumps(b.bump, a.bump) || isNoted(b) - isNoted(a));
  const speakers = new Map<readonly Commit[] | undefined, string>();
  for (const { commit } of ranked.reverse()) speakers.set(copies.get(commit.id), commit.id);
  return changes.map((change) => {
    const other = speakers.get(copies.get(change.commit.id)) ?? change.commit.id;
    return other === change.commit.id ? change : { ...change, leftOut: { kind: "copy", other }, bump: "none" };
  });
}
