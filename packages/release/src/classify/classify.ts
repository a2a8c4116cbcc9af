import { type PluginCommit, splitTag } from "@trailnote/core";
import type { CommitRecord, Owner, Records } from "../commit-record.js";
import { isRevert } from "../messages/reverts.js";
import type { HistorySource } from "../options.js";
import type { Package } from "../packages/packages.js";
import type { Relations } from "../relate/relate.js";
import { positionIn } from "../select/commit-graph.js";
import { branchesOf, type ReleaseRange, spansOf } from "../select/release-range.js";
import type { PlanSettings } from "../settings.js";
import type { Change, Changes, Classification, LeftOut } from "./change.js";
import { commitClassifier } from "./classify-commit.js";
import { withFixupsFolded, withOneOfEachCopy } from "./fold-changes.js";

/** The `classify` stage: a section and a bump for each commit of each release, or the reason that it is left out. */
export async function classify(
  history: HistorySource,
  settings: PlanSettings,
  records: Records,
  relations: ReadonlyMap<ReleaseRange, Relations>,
): Promise<Changes> {
  const classifyCommit = commitClassifier(history, settings);
  const owned = recordsByPackage(records);
  /** A commit that several packages or releases hold is classified once. */
  const classified = new Map<number, Classification>();

  async function changesIn(range: ReleaseRange, related: Relations): Promise<Change[]> {
    const mergeOf = mergeFinder(range, records);
    const changes: Change[] = [];
    for (const { record, isChanged, alsoIn } of membersOf(range, records, owned.get(range.pkg))) {
      const leftOut = whyLeftOut(record, related);
      if (alsoIn && leftOut?.kind === "release") continue;
      // A merge gets no entry by default, unless it represents its whole branch.
      const needsTrailer = record.commit.parents.length > 1 && !settings.options.firstParent;
      let classification = classified.get(record.index);
      if (!classification) {
        const undoes = isRevert(record.commit.message, record.reverts) || related.revertingMerges.has(record.index);
        const answer = classifyCommit(record, { isRevert: undoes, needsTrailer }, mergeOf);
        classification = answer instanceof Promise ? await answer : answer;
        classified.set(record.index, classification);
      }
      const hasEntry = classification.entries.length > 0;
      const defaultBump = needsTrailer && !hasEntry ? "none" : (settings.options.defaultBump ?? "none");
      const bump = leftOut ? "none" : (classification.bump ?? defaultBump);
      const isMember = isChanged || (!leftOut && (hasEntry || bump !== "none"));
      const change = { record, classification, leftOut, bump, isMember, alsoIn };
      if (!preparesOlderRelease(change)) changes.push(change);
    }
    return withOneOfEachCopy(withFixupsFolded(changes, related), related);
  }

  const changes = new Map<ReleaseRange, Change[]>();
  for (const [range, related] of relations) changes.set(range, await changesIn(range, related));
  return changes;
}

function recordsByPackage(records: Records): Map<Package, CommitRecord[]> {
  const byPackage = new Map<Package, CommitRecord[]>();
  for (const record of records.values()) {
    for (const { pkg } of record.owners) if (!byPackage.get(pkg)?.push(record)) byPackage.set(pkg, [record]);
  }
  return byPackage;
}

interface Member extends Pick<Change, "record" | "alsoIn">, Pick<Owner, "isChanged"> {}

/** The package's commits in the range, and then those that were merged up and are news. */
function membersOf(range: ReleaseRange, records: Records, owned: readonly CommitRecord[] = []): Member[] {
  const members: Member[] = [];
  for (const span of spansOf(range)) {
    // Going through the shorter list keeps the work from growing as packages times commits.
    const indexes =
      owned.length < span.commits.length
        ? owned.map(({ index }) => index).filter((index) => positionIn(span.commits, index) >= 0)
        : span.commits;
    for (const index of indexes) {
      const record = records.get(index) as CommitRecord;
      const owner = record.owners.find(({ pkg }) => pkg === range.pkg);
      const alsoIn = span === range ? undefined : range.mergedUp?.alsoIn.get(index);
      if (owner && (span === range || alsoIn)) members.push({ record, isChanged: owner.isChanged, alsoIn });
    }
  }
  return members;
}

function whyLeftOut({ index, releases, amends }: CommitRecord, { cancelled, mergedBy }: Relations): LeftOut | null {
  // A release that was reverted before it was tagged no longer counts as a release.
  const counterpart = cancelled.get(index);
  if (counterpart) return { kind: "cancelled", other: counterpart };
  if (releases.length > 0) return { kind: "release" };
  if (amends) return { kind: "amends", other: amends };
  const merge = mergedBy.get(index);
  return merge ? { kind: "merged", other: merge } : null;
}

/** A commit such as "Prepare 1.0.1" is not news when it is merged up into 2.0.1. */
function preparesOlderRelease({ record, classification, bump, alsoIn }: Change): boolean {
  if (!alsoIn || bump !== "none" || classification.entries[0]?.kind === "note") return false;
  const { subject } = record.commit;
  const version = /\d/.test(subject) ? splitTag(alsoIn)?.version.text : undefined;
  return (
    version !== undefined && subject.split(/[\s,:()[\]]+/).some((word) => splitTag(word)?.version.text === version)
  );
}

/**
 * Finds the merge that brought a commit into its branch. Only `guess` hooks need this, so it is computed on first use.
 */
function mergeFinder(range: ReleaseRange, records: Records): (index: number) => PluginCommit | undefined {
  let merges: Map<number, number> | undefined;
  return (index) => {
    merges ??= new Map(
      spansOf(range)
        .flatMap((span) => [...branchesOf(range.graph, span)])
        .flatMap(([merge, branch]) => branch.map((member) => [member, merge] as const)),
    );
    return records.get(merges.get(index) ?? -1)?.commit;
  };
}
