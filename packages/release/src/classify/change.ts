import type { Bump, Fold, Guess } from "@trailnote/core";
import type { CommitRecord } from "../commit-record.js";
import type { Statement } from "../plugins/statements.js";
import type { ReleaseRange } from "../select/release-range.js";

/** What one commit contributes to one release. */
export interface Change {
  readonly record: CommitRecord;
  readonly classification: Classification;
  /** Why the commit gives no entry of its own, or null if it does. */
  readonly leftOut: LeftOut | null;
  readonly bump: Bump;
  /** False for a merge that only carries reviewers for the chosen paths. `git log` would not list it. */
  readonly isMember: boolean;
  /** For work that was merged up from an older line, the tag that released it there. */
  readonly alsoIn: string | undefined;
  /** Why written notes took the commit's entries away, if they did. */
  readonly unlistedBecause?: string;
  /** The commit looks like news, and neither it nor a written note gives an entry for it. */
  readonly lacksEntry?: boolean;
}

/** Each release's changes, newest first. */
export type Changes = ReadonlyMap<ReleaseRange, readonly Change[]>;

/** `other` is the id of the commit that is the reason. */
export type LeftOut =
  | { readonly kind: "release" }
  | { readonly kind: "cancelled" | "amends" | "merged" | "copy"; readonly other: string }
  | { readonly kind: "fixup"; readonly other: string | undefined };

/** The entries and the bump that follow from a commit's facts. */
export interface Classification {
  readonly entries: readonly DraftEntry[];
  /** What hides the commit's own entries. */
  readonly hiddenBy: Statement | null;
  /** Null if the commit neither states nor implies a bump. */
  readonly bump: Bump | null;
  readonly bumpCause: Statement | null;
  /** What the rule that applies says. */
  readonly rule?: Statement | undefined;
}

/** A section, with the reason that it was chosen. */
export interface Placement {
  readonly section: string;
  /** One of `RANKS`. */
  readonly rank: number;
  /** What asked for the section. It is null for the engine's own defaults. */
  readonly cause: Statement | null;
}

/** An entry before it is merged with others and given its links. */
export interface DraftEntry extends Placement {
  readonly text: string;
  readonly kind: "subject" | "note";
  /** For a note, the text that the entry would have had without it. */
  readonly subject?: string;
  readonly scope: string | null;
  readonly details: readonly string[];
  readonly guess?: Guess & { readonly plugin: string };
  readonly fold?: Fold | undefined;
  /** For a part of a squash, the statements that its references come from. Other entries have their whole commit's. */
  readonly statements?: readonly Statement[] | undefined;
}

/** The reasons for choosing a section, strongest first. The lower number wins. */
export const RANKS = {
  breaking: 0,
  stated: 1,
  rule: 2,
  label: 3,
  subject: 4,
  implied: 5,
  note: 6,
  revert: 7,
  fallback: 8,
  guess: 9,
  other: 10,
} as const;
