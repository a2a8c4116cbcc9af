import path from "node:path";
import { TrailnoteError } from "@trailnote/core";
import { type FileChange, type Project, planOptions, type SelectionFlags, writeAtomically } from "@trailnote/project";
import { draftSection } from "@trailnote/project/internal/written";
import { planNext } from "@trailnote/release";

/** A changelog that `draft` changes, with the number of entries that it adds. */
export type Draft = FileChange & { readonly count: number };

/** `trailnote draft`: adds the entries that are missing to each changelog's unreleased section. It commits nothing. */
export async function writeDrafts(
  project: Project,
  flags: SelectionFlags & { readonly dryRun?: boolean | undefined },
): Promise<Draft[]> {
  const { root, history } = project;
  if (root === null) {
    throw new TrailnoteError(
      "no-work-tree",
      "a bare repository has no changelog file",
      "Run this in a clone with a work tree.",
    );
  }
  const options = await planOptions(project, { ...flags, isDraft: true });
  // A change that no section fits lacks an entry too, even where Other changes is left out of the notes.
  const { next } = await planNext(history, { ...options, otherChanges: true });
  const commit = await history.resolve("HEAD");

  const drafts: Draft[] = [];
  for (const { release, written } of next) {
    const file = options.written?.changelogOf(release.package);
    if (!file && !options.select) {
      const remedy = "A draft is a section of the changelog. Change the setting, or use release --edit.";
      throw new TrailnoteError("no-changelog", 'the "changelog" setting is false', remedy);
    }
    if (!file || !written) continue;
    const spec = options.packages?.find(({ name }) => name === release.package);
    const expectedVersion = flags.as ?? (spec ? spec.version : await options.manifestVersion?.());
    const draft = await draftSection(project, written, release, { path: file, commit, expectedVersion });
    if (draft) drafts.push(draft);
  }
  if (!flags.dryRun) for (const draft of drafts) writeAtomically(path.join(root, draft.path), draft.after);
  return drafts;
}
