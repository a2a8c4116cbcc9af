import type { AddedEntry, Entry, Plan, Release, SectionLayout, WrittenText } from "@trailnote/core";
import { decodeTextFile } from "@trailnote/core";
import {
  addCredits,
  addEntries,
  type Changelog,
  citationTest,
  entryText,
  readBlocks,
  readChangelog,
  runPluginCode,
} from "@trailnote/core/internal";
import type { PlacedNote, ReadSource, SectionParts } from "@trailnote/release";
import { markdownWriter } from "@trailnote/render";
import { writtenMarkdown } from "@trailnote/render/internal";
import type { Project } from "../open/project.js";
import { definitionFinder } from "./link-definitions.js";

type Markup = WrittenText["markup"];

/**
 * The source that lays out a package's section. Notes that stand in the changelog come first, because any other
 * layout would leave them behind.
 */
export function chooseLayout({ sources }: SectionParts, name: string | null) {
  const rank = (source: ReadSource): number => {
    const notes = source.notesOf(name);
    if (source.coveredUpTo?.(name) || notes.some(({ path }) => path === undefined)) return 0;
    return notes.length > 0 ? 1 : 2;
  };
  for (const source of sources.toSorted((a, b) => rank(a) - rank(b))) {
    const layout = source.layout?.(name);
    if (layout) return { source, layout };
  }
  return undefined;
}

/** The changelog with its bytes, which are null if the file does not exist yet. */
export async function openChangelog({ files }: Project, path: string | null, tagged: readonly string[]) {
  const bytes = path === null ? null : await files.read(path);
  const text = path === null || bytes === null ? "" : decodeTextFile(bytes, path);
  return { bytes, changelog: readChangelog(text, path ?? "CHANGELOG.md", tagged) };
}

/** The body of a release's section: its written notes, with the other entries added in the changelog's style. */
export async function composeSection(
  project: Project,
  parts: SectionParts,
  release: Release,
  path: string | null,
): Promise<WrittenText> {
  const chosen = chooseLayout(parts, release.package);
  const { changelog } = await openChangelog(project, path, parts.taggedVersions);
  const markup =
    chosen?.layout.markup ?? (changelog.text === "" && changelog.markup === "text" ? "markdown" : changelog.markup);
  const others = parts.notes.filter(({ source, note }) => source !== chosen?.source && note.text !== "");
  const added = [
    ...others.map((placed) => noteAsEntry(placed, markup)),
    ...(await addedEntries(parts, release, changelog, markup)),
  ];

  const own = parts.notes.filter(({ source }) => source === chosen?.source);
  const body = chosen
    ? await runPluginCode(chosen.source.plugin, "in a source's layout", () =>
        laidOut(chosen.layout, { notes: own, added }, release),
      )
    : addEntries("", added, { ...changelog, markup });
  const authors = release.people.filter(({ roles }) => roles.includes("author") || roles.includes("co-author"));
  const names = authors.map(({ name }) => (markup === "text" ? name : name.replace(/[\\`*_[\]<>|]/g, "\\$&")));
  return definitionFinder(changelog.text)({ markup, text: addCredits(body, names, changelog) });
}

async function laidOut(layout: SectionLayout, ...args: Parameters<SectionLayout["body"]>): Promise<string> {
  const body: unknown = await layout.body(...args);
  if (typeof body !== "string") throw new Error("body must return text");
  return body;
}

function noteAsEntry({ note, section, title, bump }: PlacedNote, markup: Markup): AddedEntry {
  const written = { markup: note.markup ?? "markdown", text: note.text.trim() };
  const text = markup === "markdown" && written.markup !== "markdown" ? writtenMarkdown(written) : written.text;
  const isCited = citationTest(text);
  const references = (note.references ?? [])
    .map((reference) => (typeof reference === "string" ? { text: reference } : reference))
    .filter((reference) => !text.includes(reference.text) && !isCited({ commits: [], references: [reference] }));
  const cited = references.length === 0 ? "" : ` (${references.map((reference) => reference.text).join(", ")})`;
  // The references follow the first paragraph, because the last one may be code.
  return { text: text.replace(/(?=\n\s*\n|\n\s*(?:[-*+] |```)|$)/, () => cited), section, title, bump };
}

/** The entries from commits, escaped for the markup. They show commit ids and links only where the changelog does. */
export async function addedEntries(
  { added, repository }: SectionParts,
  release: Release,
  { released }: Changelog,
  markup: Markup,
): Promise<AddedEntry[]> {
  if (added.length === 0) return [];
  const recent = released
    .slice(0, 3)
    .map(({ body }) => body)
    .join("\n");
  const isNew = recent.trim() === "";
  const showsIds = isNew || (recent.match(/(?<![\w/#=-])(?=[a-f]*\d)(?=\d*[a-f])[\da-f]{7,40}\b/g)?.length ?? 0) > 1;
  const showsLinks = isNew || /\/(?:pulls?|issues|merge_requests|commit)\/\w/.test(recent);
  const plan: Plan = { schemaVersion: 1, repository: showsLinks ? repository : null, credits: [], releases: [] };
  const write = await writerFor(plan, markup);
  return added.map(({ entry, ...placement }) => {
    const references = entry.references.map((one) =>
      showsLinks || one.text === one.url ? one : { ...one, url: null },
    );
    const styled: Entry = { ...entry, references, commits: showsIds ? entry.commits : [] };
    const alone = {
      ...release,
      written: undefined,
      people: [],
      sections: [{ id: "other", title: "Other", entries: [styled] }],
    };
    const item = readBlocks(write(alone), markup).find(({ text }) => text.startsWith("- "));
    return { ...placement, text: item ? entryText({ ...item, kind: "item" }) : entry.text };
  });
}

/** The built-in templates know how to escape and wrap the other markups. */
async function writerFor(plan: Plan, markup: Markup): Promise<(release: Release) => string> {
  if (markup === "markdown") return markdownWriter(plan, { heading: false });
  const { BUILT_IN_TEMPLATES } = await import("@trailnote/render/built-in-templates");
  const { compileTemplate } = await import("@trailnote/render/template");
  const source = BUILT_IN_TEMPLATES.get(markup);
  return source ? compileTemplate(source).writer(plan, { heading: false }) : markdownWriter(plan, { heading: false });
}
