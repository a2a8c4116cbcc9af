import type { Commit, PluginCommit } from "@trailnote/core";
import type { SquashPart } from "./messages/squash-parts.js";
import type { Package } from "./packages/packages.js";
import type { Statement } from "./plugins/statements.js";

/** All that one commit's message and files say. The `read` stage makes it, and no later stage changes it. */
export interface CommitRecord extends ReadMessage {
  /** The commit's place in the selection's graph. */
  readonly index: number;
  /** The commit as the history gave it. */
  readonly stored: Commit;
  /** The packages that the commit belongs to. Outside a monorepo, the repository is the only package. */
  readonly owners: readonly Owner[];
  /** The tags of the releases that this commit was made for. An ordinary commit has none. */
  readonly releases: readonly string[];
  /** The id of the first commit that its `Amends` trailers correct. */
  readonly amends: string | undefined;
  /** Whether a git note or an `Amends` commit has changed its trailers. */
  readonly isCorrected: boolean;
}

/** The part of a record that needs no repository, so that `check` can read a message before it is committed. */
export interface ReadMessage {
  /** The commit as plugins see it: with clean text, and with its trailers corrected. */
  readonly commit: PluginCommit;
  readonly statements: readonly Statement[];
  /** The pull request that the subject of a forge's merge names. */
  readonly pullRequest: string | undefined;
  /** Whether its trailers come from several commits, which a forge has listed as `* subject`. */
  readonly isSquash: boolean;
  /** The commits that it lists as `* subject`. This is a function because merges have such lists, which are rarely used. */
  parts(): readonly SquashPart[];
  /** What it says that it reverts: commit ids, pull requests or titles. */
  readonly reverts: readonly string[];
  /** The ids that `git cherry-pick -x` wrote into it, the original first. */
  readonly picks: readonly string[];
  /** For a `fixup!`, `squash!` or `amend!` commit, the subject or id of its target. */
  readonly fixup: string | undefined;
}

export interface Owner {
  readonly pkg: Package;
  /** False for a merge that only brings in its branch's changes to the package. `git log` would not list that merge. */
  readonly isChanged: boolean;
  /** The commit counts only because of the package's `include` setting. */
  readonly isIncluded?: boolean;
}

/** By index in the selection's graph, newest first. */
export type Records = ReadonlyMap<number, CommitRecord>;

/** Whether the commit belongs to this package only because of the package's `include` setting. */
export const isIncludedBy = (pkg: Package, { owners }: CommitRecord): boolean =>
  owners.some((owner) => owner.pkg === pkg && owner.isIncluded);
