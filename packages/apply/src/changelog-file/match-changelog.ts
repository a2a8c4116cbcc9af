import { decodeTextFile, type Plan, type Release, type TextEdit } from "@trailnote/core";
import {
  addCredits,
  addEntries,
  type Block,
  type Changelog,
  entryText,
  gapBetweenSections,
  headingFor,
  joinBlocks,
  linkEdits,
  readBlocks,
  readChangelog,
  sectionOfTitle,
  sectionText,
  withHeadings,
} from "@trailnote/core/internal";
import { notesWriter, type Project } from "@trailnote/project";
import { entryHabits } from "./entry-habits.js";

export interface MatchedWriter {
  write(release: Release): string;
  /** The line ends between two releases. */
  readonly gap: string;
  /** The link definitions that the headings of these versions need. The versions are newest first. */
  linkEdits(text: string, versions: readonly string[]): TextEdit[];
}

/** The titles that the generators for Conventional Commits use. A file that has one of them gets the others too. */
const CONVENTIONAL_TITLES: Readonly<Record<string, string>> = {
  added: "Features",
  fixed: "Bug Fixes",
  performance: "Performance Improvements",
};
const RELEASES_SAMPLED = 12;

/** Writes releases in the style of those that a changelog already has. Undefined for a file that has none. */
export async function matchedWriter(
  project: Project,
  plan: Plan,
  file: string,
  bytes: Uint8Array,
): Promise<MatchedWriter | undefined> {
  const versions = plan.releases.flatMap(({ version, released }) => (released && version) || []);
  const changelog = readChangelog(decodeTextFile(bytes, file), file, versions);
  if (changelog.released.length === 0) return undefined;

  const samples = changelog.released.slice(0, RELEASES_SAMPLED).map(({ body }) => readBlocks(body, changelog.markup));
  const habits = entryHabits(samples);
  const isConventional = samples.flat().some(({ title = "" }) => /^(?:Features|Bug Fixes)$/.test(title));
  const prepared = new Map(plan.releases.map((release) => [release, withEntries(release, habits.prepare)]));
  const writeBody = await notesWriter(project, { ...plan, releases: [...prepared.values()] }, { heading: false }, file);

  /** Takes the usual notes apart, and puts them together again in the file's style. */
  function write(release: Release): string {
    const blocks = withHeadings(readBlocks(writeBody(prepared.get(release) ?? release), changelog.markup));
    const under = (title: string): Block[] =>
      blocks.flatMap(({ block, headings }) => (headings.at(-1)?.title?.replaceAll("\\", "") === title ? block : []));
    const used = new Set<Block>();

    const entries = release.sections.flatMap(({ id, title, entries: own }) => {
      const parts = under(title).filter(({ kind }) => kind === "heading" || kind === "item");
      for (const part of parts) used.add(part);
      const items = parts.filter(({ kind }) => kind === "item").map(entryText);
      const isDefaultTitle = sectionOfTitle(title) === id && title.toLowerCase() === id;
      const shownTitle = (isConventional && isDefaultTitle && CONVENTIONAL_TITLES[id]) || title;
      // Entries that are grouped by their scope share one item.
      const finished =
        items.length === own.length ? own.map((entry, at) => habits.finish(items[at] ?? "", entry)) : items;
      return finished.map((text) => ({ text, section: id, title: shownTitle }));
    });

    const credits = plan.credits.map(({ title }) => under(title).slice(0, 2));
    for (const part of credits.flat()) used.add(part);
    const names = credits[0]?.[1]?.text.split(/,\s(?!first contribution)/) ?? [];

    // What is left comes from plugins, or says that there are no changes.
    const rest = joinBlocks(blocks.map(({ block }) => block).filter((block) => !used.has(block)));
    const body = addCredits([addEntries("", entries, changelog), rest].filter(Boolean).join("\n\n"), names, changelog);
    return sectionText(changelog, headingFor(withModelFirst(changelog, release), release), body);
  }

  return {
    write,
    gap: gapBetweenSections(changelog),
    linkEdits: (text, written) =>
      written.flatMap((version, at) => {
        const release = plan.releases.find((one) => one.version === version && one.released);
        // Only the newest release moves the comparison of the unreleased section on.
        return release ? linkEdits({ ...changelog, text, pending: at === 0 ? changelog.pending : [] }, release) : [];
      }),
  };
}

function withEntries(release: Release, change: ReturnType<typeof entryHabits>["prepare"]): Release {
  return { ...release, sections: release.sections.map((one) => ({ ...one, entries: one.entries.map(change) })) };
}

/** Some generators give a patch a smaller heading. The model is then the latest release of the same kind. */
function withModelFirst(changelog: Changelog, { version }: Release): Changelog {
  const isPatch = (text = ""): boolean => /^\d+\.\d+\.0*[1-9]/.test(text);
  const recent = changelog.released.slice(0, RELEASES_SAMPLED * 3);
  const sizes = recent.map(({ heading }) => /^#+ (?:<small>)?/m.exec(heading)?.[0]);
  const at = recent.findIndex((section) => isPatch(section.version?.text) === isPatch(version ?? ""));
  // A file that changed its style once, and for good, does not go back and forth between two sizes.
  const alternates = at > 0 && sizes[at] !== sizes[0] && (sizes.includes(sizes[0], at) || recent.length === at + 1);
  return alternates ? { ...changelog, released: changelog.released.slice(at) } : changelog;
}
