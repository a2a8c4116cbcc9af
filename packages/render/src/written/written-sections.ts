import type { CreditList, Entry, Release, Section, WrittenText } from "@trailnote/core";
import { entryText, isCreditsTitle, isEntry, readBlocks, sectionOfTitle, withHeadings } from "@trailnote/core/internal";
import { writtenMarkdown } from "./written-markdown.js";

/** A release's sections with all of its written notes as entries in markdown, for templates that list entries. */
export function sectionsWithWrittenNotes({ sections, written }: Release): Section[] {
  if (!written) return sections;
  if (!sections.some(({ entries }) => entries.some(({ kind }) => kind === "fragment"))) return sectionsIn(written);
  const converted = (entry: Entry): Entry =>
    entry.kind === "fragment"
      ? { ...entry, text: writtenMarkdown({ markup: written.markup, text: entry.text }) }
      : entry;
  return sections.map((section) => ({ ...section, entries: section.entries.map(converted) }));
}

function sectionsIn(written: WrittenText): Section[] {
  const byTitle = new Map<string, Section>();
  for (const { block, headings } of withHeadings(readBlocks(writtenMarkdown(written), "markdown"))) {
    const title = headings[0]?.title ?? "Changes";
    if (!isEntry(block) || isCreditsTitle(title)) continue;
    const id = (headings.length > 0 && sectionOfTitle(title)) || "other";
    const section = byTitle.get(title) ?? { id, title, entries: [] };
    byTitle.set(title, section);
    const text = entryText(block);
    const ofCommit = { subject: text, body: "", trailers: [], authors: [], request: null, commits: [], references: [] };
    section.entries.push({ text, kind: "fragment", scope: null, details: [], ...ofCommit });
  }
  return [...byTitle.values()];
}

/** The lists of people that the written notes do not have already. */
export function creditsToAdd(credits: readonly CreditList[], { written }: Release): readonly CreditList[] {
  if (!written) return credits;
  const titles = readBlocks(written.text, written.markup).flatMap(({ title }) => title ?? []);
  const isListed = ({ title, roles }: CreditList): boolean =>
    titles.some((own) => own === title || (roles.includes("author") && isCreditsTitle(own) && !/\bnew\b/i.test(own)));
  return credits.filter((list) => !isListed(list));
}
