import type { Commit, Signature } from "@trailnote/core";
import type { Refusal } from "../objection.js";
import type { HistorySource } from "../options.js";
import type { Package } from "../packages/packages.js";
import type { PlanSettings } from "../settings.js";
import type { ReleaseTag } from "../tags/release-tags.js";
import type { TagSource } from "../tags/tag-source.js";
import type { CommitGraph } from "./commit-graph.js";
import type { ReleaseRange } from "./release-range.js";
import type { Revision } from "./revision.js";

export type Moment = Pick<Signature, "timestamp" | "zone">;

/** Which releases the caller wants. */
export type Goal =
  /** What would be released now. With `releasedAt`, each release is shown with its tag and that date. */
  | { readonly kind: "next"; readonly releasedAt?: Moment | undefined }
  /** The release or range that the revision names, or else the unreleased work. `check` needs no version for it. */
  | { readonly kind: "notes" | "check" }
  /** Every release, after the unreleased work. */
  | { readonly kind: "changelog" }
  /** The release that holds one commit. */
  | { readonly kind: "commit"; readonly id: string };

/** The packages and the revision that the options name, which are known before any commit is read. */
export interface Target {
  readonly tagSource: TagSource;
  /** Every package, or the repository alone. */
  readonly packages: readonly Package[];
  /** The selected packages, and those that a release of them may pull in. */
  readonly involved: readonly Package[];
  readonly revision: Revision;
}

/** What the steps of the `select` stage work from. */
export interface Search extends Target, Pick<PlanSettings, "options" | "warn"> {
  readonly history: HistorySource;
}

/** A package's commits since its last stable release. */
export interface UnreleasedWork {
  readonly range: ReleaseRange;
  /** The prereleases within it, highest first. */
  readonly prereleases: readonly ReleaseTag[];
  /** The part that none of them contains. */
  readonly fresh: ReleaseRange;
}

/** The result of the `select` stage. */
export interface Selection extends Target {
  readonly goal: Goal;
  readonly graph: CommitGraph;
  /** The releases to write notes for. */
  readonly releases: readonly ReleaseRange[];
  /** The work of each involved package, if a next version is needed. */
  readonly unreleased: readonly UnreleasedWork[];
  /** The commits between the revision and HEAD, which may correct the selected ones. */
  readonly later: readonly Commit[];
  /** Tags that do not count, and that show that the next version would be wrong. */
  readonly tagRefusals: readonly Refusal[];
  /** For one part of a long changelog, how many commits the earlier parts had. */
  readonly readBefore: number;
}

/** Every range whose changes are needed, once. */
export function rangesOf({ releases, unreleased }: Pick<Selection, "releases" | "unreleased">): ReleaseRange[] {
  return [...new Set([...unreleased.flatMap(({ range, fresh }) => [range, fresh]), ...releases])];
}
