import type { SourceContext, SourceNotes, SourcePackage, WrittenNote } from "@trailnote/core";
import {
  type Changelog,
  type ChangelogSection,
  draftedUpTo,
  entryText,
  isCreditsTitle,
  isEntry,
  pendingSection,
  readBlocks,
  readChangelog,
  sectionOfTitle,
  withHeadings,
} from "@trailnote/core/internal";
import { refuseConflictMarkers } from "../conflict-markers.js";
import { unreleasedLayout } from "./layout.js";

interface Found {
  readonly target: SourcePackage;
  readonly path: string;
  readonly changelog: Changelog;
  readonly section: ChangelogSection | undefined;
  readonly notes: readonly WrittenNote[];
}

/** An entry that calls itself a breaking change, as in `**Breaking:**` or `[BREAKING]`. */
const BREAKING_MARK = /^[^\p{L}\d]{0,8}breaking(?: changes?)?(?:[:\])]|\*\*|__)/iu;

/** Reads the unreleased section of each package's changelog. */
export async function unreleasedSource(context: SourceContext): Promise<SourceNotes> {
  const byPackage = new Map<string | null, Found>();
  for (const target of context.packages) {
    const path = target.changelog;
    const text = path === null ? undefined : await context.read(path);
    if (path === null || text === undefined) continue;
    const changelog = readChangelog(text, path, target.taggedVersions);
    const section = pendingSection(
      changelog,
      changelog.pending.length > 1 ? await target.expectedVersion() : undefined,
    );
    if (section) refuseConflictMarkers(path, text.slice(0, section.end));
    const notes = section
      ? notesIn(section, changelog).map((note) => ({ ...note, package: target.name ?? undefined }))
      : [];
    byPackage.set(target.name, { target, path, changelog, section, notes });
  }
  const byPath = new Map(Array.from(byPackage.values(), (found) => [found.path, found]));

  return {
    notes: [...byPackage.values()].flatMap(({ notes }) => notes),
    version(packageName) {
      const { section, target } = byPackage.get(packageName) ?? {};
      if (!section?.version) return undefined;
      const { text, stable } = section.version;
      // A heading such as `1.2.0-dev`, or one whose prerelease is already out, stands for the stable version.
      return /dev|snapshot|wip|next|unreleased/i.test(text) || target?.taggedVersions.includes(text) ? stable : text;
    },
    async isNoteChange(path, texts) {
      const found = byPath.get(path);
      if (!found) return false;
      const { before, after } = await texts();
      const old = new Set(pendingEntries(before, found));
      return pendingEntries(after, found).some((entry) => !old.has(entry));
    },
    coveredUpTo(packageName) {
      const { section, path } = byPackage.get(packageName) ?? {};
      const commit = draftedUpTo(section?.body ?? "");
      return commit && path ? { commit, path } : undefined;
    },
    layout(packageName) {
      const found = byPackage.get(packageName);
      return found?.section && unreleasedLayout(found.changelog, found.section, found.notes);
    },
  };
}

function notesIn({ body }: ChangelogSection, { markup }: Changelog): WrittenNote[] {
  return withHeadings(readBlocks(body, markup)).flatMap(({ block, headings }) => {
    const titles = headings.map(({ title = "" }) => title);
    if (!isEntry(block) || !/[\p{L}\p{N}]/u.test(block.text) || titles.some(isCreditsTitle)) return [];
    const text = entryText(block);
    return { text, markup, section: BREAKING_MARK.test(text) ? "breaking" : titles.map(sectionOfTitle).find(Boolean) };
  });
}

/** The entries that awaited a release in an earlier version of the file. Only the top of a long file is parsed. */
function pendingEntries(text: string, { path, target, changelog }: Found): string[] {
  const { heading = "" } = changelog.released[2] ?? {};
  const end = heading === "" || changelog.outline.isOldestFirst ? -1 : text.indexOf(heading);
  const earlier = readChangelog(end < 0 ? text : text.slice(0, end), path, target.taggedVersions);
  return earlier.pending.flatMap((section) => notesIn(section, earlier)).map((note) => note.text);
}
