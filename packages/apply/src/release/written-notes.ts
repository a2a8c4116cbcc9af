import { TrailnoteError } from "@trailnote/core";
import { type FileChange, type Project, type ProjectPlanOptions, releaseNotes } from "@trailnote/project";
import type { NextRelease, Plan, Release } from "@trailnote/release";

const MOST_LISTED = 30;

export function refuseSourcesWithoutCommit({ settings }: Project, { written }: ProjectPlanOptions): void {
  if (!written || settings.releaseCommit !== false) return;
  const message = `with "releaseCommit": false a release changes no file, so it cannot consume the notes of the source "${written.sources[0]}"`;
  throw new TrailnoteError("bad-config", message, 'Remove "releaseCommit", or take the entries only from commits.');
}

/** Lists the commits that look like news and that nobody wrote about. */
export function warnOfLackingEntries({ warn }: Project, next: readonly NextRelease[]): void {
  const lacking = new Map(
    next.flatMap(({ lackingEntry = [] }) => lackingEntry.map(({ commit, subject }) => [commit, subject])),
  );
  if (lacking.size === 0) return;
  const lines = Array.from(lacking, ([commit, subject]) => `${commit.slice(0, 7)} ${subject}`);
  const rest =
    lines.length > MOST_LISTED ? [`and ${lines.length - MOST_LISTED} more, which check --require-entry lists`] : [];
  const count = lacking.size === 1 ? "1 commit has" : `${lacking.size} commits have`;
  const opening = `${count} no entry in the release notes. To write the missing entries, run trailnote draft.`;
  warn([opening, ...lines.slice(0, MOST_LISTED), ...rest].join("\n  "));
}

/** Warns about notes that a stable release does not use, because the `sources` setting does not list their source. */
export async function warnOfUnusedNotes(
  project: Project,
  options: ProjectPlanOptions,
  next: readonly NextRelease[],
): Promise<void> {
  const released = next
    .filter(({ tag, release }) => tag !== null && !release.prerelease)
    .map(({ release: { package: name }, earlierTags = [] }) => ({
      name,
      folder: options.packages?.find((spec) => spec.name === name)?.path ?? "",
      taggedVersions: earlierTags.map(({ version }) => version),
    }));
  if (released.length === 0) return;
  await (await import("@trailnote/project/internal/written")).warnOfUnusedNotes(project, options, released);
}

/** The notes, by tag, of the releases whose written notes `publish` could not find in the changelog later. */
export async function notesOnlyInTags(
  project: Project,
  { written }: ProjectPlanOptions,
  plan: Plan,
  sections: ReadonlyMap<Release, FileChange>,
): Promise<Map<string, string>> {
  const readsChangelog = project.settings.sources?.some((name) => name !== "commits");
  const isFoundAgain = (release: Release): boolean =>
    readsChangelog === true &&
    (release.prerelease || sections.get(release)?.path === written?.changelogOf(release.package));
  const notes = new Map<string, string>();
  for (const { tag } of plan.releases.filter((release) => release.written && !isFoundAgain(release))) {
    if (tag !== null)
      notes.set(
        tag,
        await releaseNotes(
          project,
          plan,
          plan.releases.filter((one) => one.tag === tag),
        ),
      );
  }
  return notes;
}
