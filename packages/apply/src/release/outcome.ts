import type { PlannedRelease } from "../transaction/journal.js";
import type { PublishOutcome } from "./publish-outcome.js";

/** What `release --format json` prints. */
export interface ReleaseOutcome {
  readonly schemaVersion: 1;
  /** False in a dry run, and if there is nothing to release. */
  readonly released: boolean;
  /** Null if there is nothing to release, or if the packages have different values. */
  readonly version: string | null;
  readonly tag: string | null;
  /** The tagged commit, or the newest one if there are several. */
  readonly commit: string | null;
  readonly releases: readonly PlannedRelease[];
  readonly files: readonly string[];
  /** The command that pushes the release, if it has not been pushed yet. */
  readonly push: string | null;
  /** With `--push`, the remote that the release went to. */
  readonly pushedTo?: string;
  /** With `--publish`, what was published. */
  readonly published?: PublishOutcome;
}

export function outcomeOf({
  commit = null,
  releases = [],
  files = [],
  push = null,
}: Partial<Pick<ReleaseOutcome, "commit" | "releases" | "files" | "push">>): ReleaseOutcome {
  const shared = (key: "version" | "tag"): string | null =>
    new Set(releases.map((release) => release[key])).size === 1 ? (releases[0]?.[key] ?? null) : null;
  const listed = releases.map(({ package: name, version, tag }) => ({ package: name, version, tag }));
  const [version, tag] = [shared("version"), shared("tag")];
  return { schemaVersion: 1, released: commit !== null, version, tag, commit, releases: listed, files, push };
}
