import { compareVersions } from "@trailnote/core";
import { isBump } from "../bump.js";
import type { Changes } from "../classify/change.js";
import type { Records } from "../commit-record.js";
import { asWarning, isRefusal, type Objection, type Refusal } from "../objection.js";
import type { HistorySource } from "../options.js";
import { type Package, tagFor } from "../packages/packages.js";
import type { Selection } from "../select/selection.js";
import type { PlanSettings } from "../settings.js";
import type { Written } from "../written/join-written.js";
import { type Decision, type Decisions, decide } from "./decide.js";
import { describeMissingTag } from "./missing-tags.js";
import { checkRequest } from "./next-version.js";
import { type Pending, pendingWork } from "./pending.js";
import { objectionsTo } from "./refusals.js";
import { unownedTrailers } from "./unowned-trailers.js";

/** One package's next version, with the work that it was decided from. */
export interface NextVersion extends Decision {
  readonly pending: Pending;
  /** The tag that the version would get. It is null if there is nothing to release. */
  readonly tag: string | null;
}

export interface Versions extends Pick<Decisions, "rangesOf"> {
  readonly byPackage: ReadonlyMap<Package, NextVersion>;
  /** A sentence for each earlier release that has no tag here, and that the next release would repeat. */
  readonly repeats: readonly string[];
  readonly refusals: readonly Refusal[];
}

/** The `version` stage: each involved package's next version, from its changes since its last stable release. */
export async function version(
  history: HistorySource,
  settings: PlanSettings,
  selection: Selection,
  { records, changes, written }: { records: Records; changes: Changes; written: Written },
): Promise<Versions> {
  const { options, warn } = settings;
  const { goal, packages } = selection;
  const asksForVersion = goal.kind !== "check" && goal.kind !== "commit";
  for (const pkg of packages) if (asksForVersion && pkg.isSelected) checkRequest(pkg.scheme, options.as, options.pre);
  const pendings: Pending[] = [];
  for (const work of selection.unreleased)
    pendings.push(await pendingWork(history, settings, selection, work, changes, written));
  const decisions = decide(settings, packages, pendings);

  const byPackage = new Map<Package, NextVersion>();
  for (const pending of pendings) {
    const decision = decisions.byPackage.get(pending.pkg) as Decision;
    const tag = decision.version && tagFor(pending.pkg, decision.version.text, pending.fresh.previous);
    byPackage.set(pending.pkg, { ...decision, pending, tag });
  }

  const isSettled = options.settled !== undefined;
  const overlooked = isSettled
    ? []
    : [...selection.tagRefusals, ...(await unownedTrailers(history, options, selection, records))];
  const objections = [
    ...unlessChosen(overlooked, options.as, byPackage),
    ...objectionsTo(pendings, decisions, packages, isSettled),
  ];
  const repeats = [...byPackage.values()].flatMap(repeatsOf);
  // A command that makes the release stops for a refusal. The commands that only read warn instead.
  const makesRelease = goal.kind === "next" && goal.releasedAt !== undefined;
  for (const objection of objections) if (!makesRelease || !isRefusal(objection)) warn(asWarning(objection));
  if (!makesRelease && !isSettled) {
    for (const repeat of repeats) warn(`${repeat}. If it has one elsewhere, run git fetch --tags.`);
  }
  return { byPackage, rangesOf: decisions.rangesOf, repeats, refusals: objections.filter(isRefusal) };
}

/** These objections are only worth a warning if nothing is released, or if the user chose the version. */
function unlessChosen(
  objections: readonly Objection[],
  as: string | undefined,
  next: Versions["byPackage"],
): Objection[] {
  const isChosen = as !== undefined && !isBump(as);
  const hasRelease = [...next.values()].some(({ version }) => version !== null);
  return objections.map((objection) => (isChosen || !hasRelease ? { ...objection, code: null } : objection));
}

/** A missing prerelease tag does not block a stable release. The check is skipped too when the user chose the version. */
function repeatsOf({ pending: { missingTags, inputs }, version: next }: NextVersion): string[] {
  if (!next) return [];
  const isChosen = inputs.as !== undefined && !isBump(inputs.as);
  return missingTags
    .filter(({ version }) => compareVersions(version, next) === 0 || (!isChosen && version.prerelease.length === 0))
    .map(describeMissingTag);
}
