import type { Bump, NoteOrigin } from "@trailnote/core";
import { higherBump } from "../bump.js";
import type { Change } from "../classify/change.js";
import type { DependencyUpdate } from "../messages/dependency-trailer.js";
import type { Entry, Release, Section } from "../plan.js";
import type { ReleaseRange } from "../select/release-range.js";
import type { PlanSettings } from "../settings.js";
import type { PendingNotes, Written } from "../written/join-written.js";
import type { PlacedNote, SectionParts } from "../written-options.js";
import { updateText } from "./entries.js";

/** What the body of the release's section is made of: its written notes, and the entries that it has from commits. */
export function sectionParts(
  { linker }: PlanSettings,
  { pkg }: ReleaseRange,
  { sections }: Release,
  { sources, notes }: PendingNotes,
  written: Written,
  changes: readonly Change[],
  updates: readonly DependencyUpdate[],
): SectionParts {
  const bumps = new Map(changes.map(({ record, bump }) => [record.commit.id, bump]));
  const dependencies = new Map(
    updates.map((update) => [updateText(update), { ...update, origins: originsOf(update.name, written) }]),
  );
  const added = sections.flatMap(({ id: section, title, entries }) =>
    entries.map((entry) => {
      const dependency = entry.commits.length === 0 ? dependencies.get(entry.text) : undefined;
      const bump = entry.commits.reduce<Bump>((highest, id) => higherBump(highest, bumps.get(id) ?? "none"), "none");
      return { entry, section, title, ...(dependency ? { dependency, bump: "patch" as const } : { bump }) };
    }),
  );
  const taggedVersions = pkg.tags.map(({ version }) => version.text);
  return { sources, notes, added, repository: linker.repository, taggedVersions };
}

function originsOf(packageName: string, written: Written): NoteOrigin[] {
  const [, work] = [...written].find(([{ pkg, tag }]) => !tag && pkg.spec?.name === packageName) ?? [];
  return work && "notes" in work ? work.notes.flatMap(({ origin }) => origin ?? []) : [];
}

/** The release with the body of its section, if anything was written for it. */
export async function withWrittenNotes(
  settings: PlanSettings,
  release: Release,
  parts: SectionParts,
): Promise<Release> {
  if (parts.notes.every(({ note }) => note.text === "")) return release;
  const written = await settings.options.written?.compose(parts, release);
  return { ...release, sections: withFragments(settings, release, parts.notes), written };
}

/** The sections with an entry for each fragment, ahead of those from commits. Notes in the changelog are not fragments. */
function withFragments(settings: PlanSettings, release: Release, notes: readonly PlacedNote[]): Section[] {
  const byId = new Map<string, Entry[]>();
  const seen = new Set<string>();
  const sources = [...new Set(notes.map(({ source }) => source))];
  const withLayout = sources.filter((source) => source.layout?.(release.package));
  for (const placed of notes) {
    const { source, note, section } = placed;
    const isInChangelog = note.path === undefined && withLayout.includes(source);
    // When a repository is released as a whole, a file that names several packages is still one entry.
    const key = `${note.path}\0${note.text}`;
    if (note.text === "" || isInChangelog || seen.has(key)) continue;
    seen.add(key);
    if (!byId.get(section)?.push(fragmentEntry(settings, placed))) byId.set(section, [fragmentEntry(settings, placed)]);
  }
  return [...settings.plugins.sections.values()].flatMap(({ id, title }) => {
    const section = release.sections.find((one) => one.id === id);
    const entries = [...(byId.get(id) ?? []), ...(section?.entries ?? [])];
    return entries.length === 0 ? [] : { id, title, ...section, entries };
  });
}

function fragmentEntry({ linker, options }: PlanSettings, { note, origin }: PlacedNote): Entry {
  const references = (note.references ?? []).map((one) =>
    linker.reference(typeof one === "string" ? { text: one } : one),
  );
  const text = note.text.trim();
  const commits = origin ? [origin.commit] : [];
  const forTemplate = { subject: text, body: "", trailers: [], authors: [], request: origin?.pullRequest ?? null };
  return {
    text,
    kind: "fragment",
    scope: null,
    details: [],
    commits,
    references,
    ...(options.forTemplate && forTemplate),
  };
}
