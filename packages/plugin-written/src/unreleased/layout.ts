import type { Release, SectionLayout, TextEdit, WrittenNote } from "@trailnote/core";
import {
  addEntries,
  type Block,
  type Changelog,
  type ChangelogSection,
  DEFINITION,
  draftedUpTo,
  entryText,
  gapBetweenSections,
  headingFor,
  isEntry,
  joinBlocks,
  keepBlocks,
  linkEdits,
  readBlocks,
  sectionText,
  withHeadings,
} from "@trailnote/core/internal";

/** Turns the unreleased section into the release's section, where it stands. */
export function unreleasedLayout(
  changelog: Changelog,
  section: ChangelogSection,
  all: readonly WrittenNote[],
): SectionLayout {
  const { markup } = changelog;
  return {
    markup,
    body({ notes, added }) {
      // A range or a preview asks for only the notes that were added in it.
      const earlier = new Set(all.map(({ text }) => text));
      for (const { note } of notes) earlier.delete(note.text);
      const isAsked = (block: Block): boolean => !isEntry(block) || !earlier.has(entryText(block));
      const asked =
        earlier.size === 0 ? section.body : joinBlocks(keepBlocks(readBlocks(section.body, markup), isAsked));
      const blocks = readBlocks(addEntries(asked, added, changelog), markup);
      const filled = filledHeadings(blocks);
      const isReleased = (block: Block): boolean =>
        isEntry(block) || filled.has(block) || (block.kind === "definition" && !isHeadingLink(block, section));
      return joinBlocks(keepBlocks(blocks, isReleased));
    },
    place: ({ body }, release) => releaseEdits(changelog, section, body, release),
  };
}

function releaseEdits(changelog: Changelog, section: ChangelogSection, body: string, release: Release): TextEdit[] {
  const { text, outline } = changelog;
  const links = linkEdits(changelog, release, section);
  const isInside = ({ start }: TextEdit): boolean => start >= section.start && start < section.end;
  const ownLink = links.find((edit) => isInside(edit) && edit.end > edit.start)?.text;
  const released = sectionText(changelog, headingFor(changelog, release, section), body);

  const parts = section.version
    ? [released, ownLink, markerForNextSection(changelog, section)]
    : [emptiedSection(changelog, section, release, ownLink), released];
  const ordered = (outline.isOldestFirst && !section.version ? parts.toReversed() : parts).filter(Boolean);
  const old = text.slice(section.start, section.end);
  const ending = section.body.trim() === "" && section.end < text.length ? undefined : old.slice(old.trimEnd().length);
  const replacement = ordered.join(section.version ? "\n\n" : gapBetweenSections(changelog));
  return [
    { start: section.start, end: section.end, text: replacement + (ending ?? gapBetweenSections(changelog)) },
    ...links.filter((edit) => !isInside(edit)),
  ];
}

/** A heading without a version stays for the next release, with its comments, placeholders and empty subheadings. */
function emptiedSection(changelog: Changelog, section: ChangelogSection, release: Release, ownLink?: string): string {
  const blocks = readBlocks(section.body, changelog.markup).filter(({ text }) => draftedUpTo(text) === undefined);
  const filled = filledHeadings(blocks);
  // A comment above the next heading is a marker for other tools, and says nothing about the subheading above it.
  const lastEntry = blocks.findLastIndex(isEntry);
  const nextHeading = blocks.findIndex(({ kind }, at) => at > lastEntry && kind === "heading");
  const isMarker = (at: number): boolean => at > lastEntry && (nextHeading < 0 || at < nextHeading);
  const explained = new Set(
    withHeadings(blocks).flatMap(({ block, headings }, at) => {
      const isPrompt = (block.kind === "comment" && !isMarker(at)) || block.kind === "placeholder";
      return isPrompt || (block.kind === "heading" && !filled.has(block)) ? headings : [];
    }),
  );
  const stays = (block: Block): boolean =>
    block.kind === "comment" || block.kind === "placeholder" || explained.has(block) || isHeadingLink(block, section);
  const kept = keepBlocks(blocks, stays).map((block) =>
    isHeadingLink(block, section) ? { ...block, text: ownLink ?? block.text } : block,
  );
  const heading = section.heading.replace(/(?<=\/compare\/)[^\s)]+?(?=\.{2,3}[^.])/g, (old) => release.tag ?? old);
  return kept.length === 0 ? heading : heading + section.gap + joinBlocks(kept);
}

/** A comment such as `<!-- next-header -->` between two pending sections belongs to the second one. */
function markerForNextSection({ pending, markup }: Changelog, section: ChangelogSection): string | undefined {
  const last = readBlocks(section.body, markup).at(-1);
  const isMarker = last?.kind === "comment" && draftedUpTo(last.text) === undefined;
  return isMarker && pending.some(({ start }) => start === section.end) ? last.text : undefined;
}

/** The subheadings that have an entry somewhere below them, or that are so long that they are an entry themselves. */
function filledHeadings(blocks: readonly Block[]): Set<Block> {
  const saysSomething = (block: Block): boolean => isEntry(block) || (block.title ?? "").split(" ").length > 5;
  return new Set(withHeadings(blocks).flatMap(({ block, headings }) => (saysSomething(block) ? headings : [])));
}

/** Whether the block defines the link of the section's own heading, as `[Unreleased]: …` does. */
function isHeadingLink({ kind, text }: Block, { title }: ChangelogSection): boolean {
  const label = kind === "definition" ? DEFINITION.exec(text)?.[1] : undefined;
  return label !== undefined && title.toLowerCase().includes(`[${label.toLowerCase()}]`);
}
