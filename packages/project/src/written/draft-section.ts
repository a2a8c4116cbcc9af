import type { Release, TextEdit } from "@trailnote/core";
import {
  addEntries,
  type Changelog,
  type ChangelogSection,
  draftedUpTo,
  draftMark,
  gapBetweenSections,
  insertSection,
  joinBlocks,
  keepBlocks,
  pendingHeading,
  pendingSection,
  readBlocks,
  sectionText,
} from "@trailnote/core/internal";
import type { SectionParts } from "@trailnote/release";
import { applyTextEdits } from "@trailnote/render/internal";
import type { FileChange } from "../files/file-change.js";
import type { Project } from "../open/project.js";
import { addedEntries, openChangelog } from "./compose-section.js";

interface DraftTarget {
  readonly path: string;
  /** The last commit that was considered. */
  readonly commit: string;
  readonly expectedVersion: string | undefined;
}

/** The changelog with the entries from commits added to its unreleased section. Undefined if nothing would change. */
export async function draftSection(
  project: Project,
  parts: SectionParts,
  release: Release,
  { path, commit, expectedVersion }: DraftTarget,
): Promise<(FileChange & { readonly count: number }) | undefined> {
  const { bytes, changelog } = await openChangelog(project, path, parts.taggedVersions);
  const section = pendingSection(changelog, expectedVersion);
  // The versions of other packages are settled only by the release, which adds those entries itself.
  const fromCommits = { ...parts, added: parts.added.filter(({ dependency }) => !dependency) };
  const added = await addedEntries(fromCommits, release, changelog, changelog.markup);
  if (added.length === 0) return undefined;

  const blocks = readBlocks(addEntries(section?.body ?? "", added, changelog), changelog.markup);
  const isOldMark = ({ kind, text }: (typeof blocks)[number]): boolean =>
    kind === "comment" && draftedUpTo(text) !== undefined;
  const entries = joinBlocks(keepBlocks(blocks, (block) => !isOldMark(block)));
  const body = `${draftMark(commit, changelog.markup)}\n\n${entries}`;
  const edit = section
    ? bodyEdit(changelog, section, body)
    : insertSection(changelog, sectionText(changelog, pendingHeading(changelog), body), null);
  return { path, before: bytes, after: applyTextEdits(bytes ?? new Uint8Array(), path, [edit]), count: added.length };
}

function bodyEdit(changelog: Changelog, { start, end, heading, body: old }: ChangelogSection, body: string): TextEdit {
  const usualEnding = end < changelog.text.length ? gapBetweenSections(changelog) : "\n";
  const ending = old.trim() === "" ? usualEnding : old.slice(old.trimEnd().length);
  return { start, end, text: sectionText(changelog, heading, body) + ending };
}
