import type { Entry, Reference, Section } from "../plan.js";
import type { Planner } from "../planner.js";
import type { DraftEntry } from "../reading/merge-facts.js";
import { findCopies } from "./cancellations.js";
import type { Verdict } from "./verdicts.js";

/** An entry with the section that it has so far. */
export interface PlacedEntry {
  section: string;
  rank: number;
  readonly entry: Entry;
}

/** The release's entries by section, with repeated notes and cherry-picks made one. */
export function sectionsOf(planner: Planner, verdicts: readonly Verdict[], more: readonly PlacedEntry[]): Section[] {
  const { sections } = planner.vocabulary;
  const speaking = verdicts.filter(({ silence }) => silence === null);
  const copies = findCopies(speaking.map(({ commit }) => commit));
  // A pick that gained a note speaks for its original too.
  const noted = new Set(
    speaking.filter(({ meaning }) => meaning.entries[0]?.kind === "note").map(({ commit }) => copies.get(commit.id)),
  );

  const placed: PlacedEntry[] = [];
  const seen = new Map<unknown, PlacedEntry>();
  const order = (section: string): number => sections.get(section)?.order ?? 0;
  const silentCopies: [unknown, Verdict][] = [];
  for (const verdict of speaking) {
    const group = copies.get(verdict.commit.id);
    const drafts = verdict.meaning.entries;
    const references = drafts.length > 0 ? referencesOf(verdict, planner) : [];
    const isCrowded = drafts.length * references.length > MAX_SHOWN_REFERENCES;
    for (const draft of drafts) {
      if (draft.kind === "subject" && group && noted.has(group)) {
        silentCopies.push([group, verdict]);
        continue;
      }
      const key = draft.kind === "note" ? draft.text : group;
      let first = key === undefined ? undefined : seen.get(key);
      if (!first) {
        first = { section: draft.section, rank: draft.rank, entry: emptyEntry(draft) };
        placed.push(first);
        if (key !== undefined) seen.set(key, first);
      } else if ((draft.rank - first.rank || order(draft.section) - order(first.section)) < 0) {
        Object.assign(first, { section: draft.section, rank: draft.rank });
      }
      if (group && !seen.has(group)) seen.set(group, first);
      absorb(first.entry, verdict.commit.id, draft.details, isCrowded && draft !== drafts[0] ? [] : references);
    }
  }
  for (const [group, verdict] of silentCopies) {
    const entry = seen.get(group)?.entry;
    if (entry)
      absorb(entry, verdict.commit.id, verdict.meaning.entries[0]?.details ?? [], referencesOf(verdict, planner));
  }
  for (const { entry } of placed) dropRepeats(entry);

  const bySection = new Map(
    Array.from(sections.values(), ({ id, title }): [string, Section] => [id, { id, title, entries: [] }]),
  );
  for (const { section, entry } of [...placed, ...more]) bySection.get(section)?.entries.push(entry);
  if (planner.options.otherChanges === false) bySection.delete("other");
  return [...bySection.values()].filter(({ entries }) => entries.length > 0);
}

function emptyEntry({ text, kind, scope }: DraftEntry): Entry {
  return { text: text || "(no subject)", kind, scope, details: [], commits: [], references: [] };
}

/** Each of a commit's entries shows its references. Past this many in all, only its first entry does. */
const MAX_SHOWN_REFERENCES = 10_000;

function referencesOf({ reading }: Verdict, { linker }: Planner): Reference[] {
  const found: Reference[] = [];
  for (const { facts } of reading.statements) {
    if (facts.references) for (const fact of facts.references) found.push(linker.reference(fact));
  }
  if (reading.request) found.push(linker.request(reading.request));
  return found;
}

function absorb(entry: Entry, commit: string, details: readonly string[], references: readonly Reference[]): void {
  if (entry.commits.at(-1) === commit) return;
  entry.commits.push(commit);
  for (const detail of details) entry.details.push(detail);
  for (const reference of references) entry.references.push(reference);
}

function dropRepeats(entry: Entry): void {
  if (entry.details.length > 1) entry.details = [...new Set(entry.details)];
  if (entry.references.length < 2) return;
  const byText = new Map<string, Reference>();
  for (const reference of entry.references) if (!byText.get(reference.text)?.url) byText.set(reference.text, reference);
  entry.references = [...byText.values()];
}
