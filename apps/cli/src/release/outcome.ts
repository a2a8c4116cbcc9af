import { appendFileSync } from "node:fs";
import { messageOf, TrailnoteError } from "@trailnote/core";
import type { PlannedRelease } from "./transaction/journal.js";

/** What `release --format json` prints. */
export interface Outcome {
  readonly schemaVersion: 1;
  /** False in a dry run, and with nothing to release. */
  readonly released: boolean;
  /** Null with nothing to release, or where the packages' differ. */
  readonly version: string | null;
  readonly tag: string | null;
  readonly commit: string | null;
  readonly releases: readonly PlannedRelease[];
  readonly files: readonly string[];
  readonly push: string | null;
}

export function outcomeOf({
  commit = null,
  releases = [],
  files = [],
  push = null,
}: Partial<Pick<Outcome, "commit" | "releases" | "files" | "push">>): Outcome {
  const shared = (key: "version" | "tag"): string | null =>
    new Set(releases.map((release) => release[key])).size === 1 ? (releases[0]?.[key] ?? null) : null;
  const [version, tag] = [shared("version"), shared("tag")];
  return { schemaVersion: 1, released: commit !== null, version, tag, commit, releases, files, push };
}

/** Gives a GitHub Actions step its outputs. With no outcome, it only proves that it can. */
export function writeStepOutputs(outcome?: Outcome): void {
  const file = process.env.GITHUB_OUTPUT;
  if (!file) return;
  const outputs = outcome && {
    released: outcome.released,
    version: outcome.version ?? "",
    tag: outcome.tag ?? "",
    tags: [...new Set(outcome.releases.map(({ tag }) => tag))].join(" "),
    releases: JSON.stringify(outcome.releases),
  };
  try {
    appendFileSync(
      file,
      Object.entries(outputs ?? {})
        .map(([key, value]) => `${key}=${value}\n`)
        .join(""),
    );
  } catch (cause) {
    const message = `cannot write GITHUB_OUTPUT: ${messageOf(cause)}`;
    throw new TrailnoteError("write-failed", message, "Set it to a file that can be written, or unset it.", { cause });
  }
}
