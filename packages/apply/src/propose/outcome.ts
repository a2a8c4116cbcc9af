import type { PlannedRelease } from "../transaction/journal.js";

/** What `propose --format json` prints. */
export interface ProposeOutcome {
  readonly schemaVersion: 1;
  /**
   * `held`: a person has committed to the branch. `awaiting-tag`: a release is merged and has no tag yet.
   * `outdated`: the remote's base branch is ahead of HEAD. `withdrawn`: nothing is left to release, so the
   * branch is deleted.
   */
  readonly action:
    | "opened"
    | "updated"
    | "unchanged"
    | "held"
    | "awaiting-tag"
    | "outdated"
    | "withdrawn"
    | "nothing"
    | "dry-run";
  /** Null if there is nothing to propose, or if the packages have different values. */
  readonly version: string | null;
  readonly tag: string | null;
  /** What is proposed, or what awaits its tag. */
  readonly releases: readonly PlannedRelease[];
  readonly files: readonly string[];
  /** The pull request's branch. `base` is the branch that it will be merged into. */
  readonly branch: string;
  readonly base: string;
  /** The tip of the pull request's branch. */
  readonly commit: string | null;
  readonly number: number | null;
  readonly url: string | null;
  readonly title: string | null;
  readonly description: string | null;
}
