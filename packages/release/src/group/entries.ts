import type { Fold } from "@trailnote/core";
import type { Change, DraftEntry } from "../classify/change.js";
import type { Linker } from "../links/linker.js";
import type { DependencyUpdate } from "../messages/dependency-trailer.js";
import type { Entry, Reference } from "../plan.js";
import type { SectionTable } from "../plugins/section-table.js";
import type { PlanSettings } from "../settings.js";

/** An entry with the section that it has so far. */
export interface PlacedEntry {
  section: string;
  rank: number;
  readonly entry: Entry;
  readonly fold?: Fold | undefined;
}

/** A release's entries, newest first. Repeated notes, cherry-picks, fixups and folds are each made one entry. */
export function entriesOf({ options, plugins, linker }: PlanSettings, changes: readonly Change[]): PlacedEntry[] {
  const listed = changes.filter(({ leftOut, classification }) => !leftOut && classification.entries.length > 0);
  const companions = companionsById(changes);
  // A pull request with one commit takes that commit's subject as its title, and often its trailers too.
  const merges = options.firstParent ? [] : listed.filter(({ record }) => record.commit.parents.length > 1);
  const mergeTitles = new Set(merges.map(({ classification }) => classification.entries[0]?.text));

  /** Entries with the same key describe the same change. Two commits with the same subject may not. */
  function keyOf({ fold }: PlacedEntry, { text, kind }: DraftEntry): string | undefined {
    if (mergeTitles.size > 0 && mergeTitles.has(text)) return text;
    return fold?.key ?? (kind === "note" ? text : undefined);
  }

  const multiline = multilineValues(listed);
  const groups: Repeated[] = [];
  const byKey = new Map<string, Repeated>();
  for (const change of listed) {
    const sources = companions.size > 0 ? [change, ...(companions.get(change.record.commit.id) ?? [])] : [change];
    for (const [at, placed] of placedEntries(change, sources, linker, multiline).entries()) {
      const draft = change.classification.entries[at] as DraftEntry;
      const key = keyOf(placed, draft);
      const newer = key === undefined ? undefined : byKey.get(key);
      if (newer) join(newer, placed, draft.text, plugins.sections);
      else groups.push(placed);
      if (!newer && key !== undefined) byKey.set(key, placed);
    }
  }
  for (const { entry, scopes } of groups) {
    dropRepeats(entry);
    if (multiline.size > 0) restoreLineBreaks(entry, multiline);
    if (scopes) entry.scope = [...scopes].filter(Boolean).sort().join(", ");
  }
  return groups;
}

/** The markdown of each trailer that has a list or a code block, by its one-line value. */
type MultilineValues = ReadonlyMap<string, string>;

function multilineValues(changes: readonly Change[]): MultilineValues {
  const values = new Map<string, string>();
  for (const { record } of changes) {
    for (const { trailer } of record.statements) if (trailer?.markdown) values.set(trailer.value, trailer.markdown);
  }
  return values;
}

/** Plugins and the earlier stages work with one-line texts. A text that came through unchanged gets its lines back. */
function restoreLineBreaks(entry: Entry, values: MultilineValues): void {
  const text = entry.kind === "note" ? values.get(entry.text) : undefined;
  if (text === undefined && !entry.details.some((detail) => values.has(detail))) return;
  entry.multiline = { text: text ?? entry.text, details: entry.details.map((detail) => values.get(detail) ?? detail) };
}

/** One entry for each dependency that was updated. `updates` are newest first. */
export function updateEntries(updates: readonly DependencyUpdate[]): PlacedEntry[] {
  const newest = new Map(updates.toReversed().map(({ name, version }) => [name, version]));
  return [...newest.keys()].sort().map((name) => {
    const text = updateText({ name, version: newest.get(name) ?? "" });
    const entry: Entry = { text, kind: "note", scope: null, details: [], commits: [], references: [] };
    return { section: "changed", rank: 0, entry };
  });
}

export const updateText = ({ name, version }: DependencyUpdate): string => `Update \`${name}\` to ${version}`;

/** The cherry-picks and fixups that each listed commit stands for. */
function companionsById(changes: readonly Change[]): Map<string, Change[]> {
  const companions = new Map<string, Change[]>();
  for (const change of changes) {
    const { leftOut } = change;
    if ((leftOut?.kind !== "copy" && leftOut?.kind !== "fixup") || leftOut.other === undefined) continue;
    if (!companions.get(leftOut.other)?.push(change)) companions.set(leftOut.other, [change]);
  }
  return companions;
}

/** Markdown is slow to parse. Past this many characters of one commit's notes, and 100 for each note, they are literal. */
const MAX_MARKDOWN = 200_000;
/** Each of a commit's entries shows its references. Past this many in all, only the first entry does. */
const MAX_SHOWN_REFERENCES = 10_000;

/** One for each of the change's drafts. `sources` are the change and its companions. */
function placedEntries(
  change: Change,
  sources: readonly Change[],
  linker: Linker,
  multiline: MultilineValues,
): PlacedEntry[] {
  const drafts = change.classification.entries;
  const all = referencesOf(sources, linker);
  const isCrowded = drafts.length * all.length > MAX_SHOWN_REFERENCES;
  let markdownLength = 0;
  return drafts.map((draft, at) => {
    const { section, rank, text, kind, scope, details, statements } = draft;
    const ofCommit = isCrowded && at > 0 ? [] : all.slice();
    const references = statements && !isCrowded ? referencesOf(sources, linker, statements) : ofCommit;
    const commits = sources.map(({ record }) => record.commit.id);
    const entry: Entry = { text: text || "(no subject)", kind, scope, details: details.slice(), commits, references };
    if (draft.guess) entry.guessed = true;
    if (change.alsoIn) entry.alsoIn = change.alsoIn;
    if (kind === "note" && !multiline.has(text)) takeClosingNumbers(entry, linker);
    markdownLength += text.length + 100;
    if (markdownLength > MAX_MARKDOWN) entry.kind = "subject";
    return { section, rank, entry, fold: draft.fold ?? pullRequestFold(change, draft) };
  });
}

/** For a part of a squash, `part` takes the place of all that the first source says. */
function referencesOf(sources: readonly Change[], linker: Linker, part?: DraftEntry["statements"]): Reference[] {
  const found: Reference[] = [];
  for (const { record } of sources) {
    for (const { facts } of part && record === sources[0]?.record ? part : record.statements) {
      if (facts.references) for (const fact of facts.references) found.push(linker.reference(fact));
    }
    if (record.pullRequest) found.push(linker.request(record.pullRequest));
  }
  return found;
}

/** A breaking change that a pull request describes is one entry, under the subject of its first commit. */
function pullRequestFold({ record }: Change, { kind, details }: DraftEntry): Fold | undefined {
  if (kind === "note" || details.length === 0) return undefined;
  const pullRequest = record.statements
    .flatMap(({ facts }) => facts.references ?? [])
    .find(({ isRequest }) => isRequest);
  return pullRequest && { key: [pullRequest.text, ...details].join("\n"), text: (oldest) => oldest };
}

/** Without a space before it, the parenthesis belongs to a markdown link. */
const CLOSING_NUMBERS = / \(([#!]\d{1,9}(?:, [#!]\d{1,9}){0,20})\)(\.?)$/;

/** A note's closing `(#12)` joins the entry's references, so that the line ends in one pair of parentheses. */
function takeClosingNumbers(entry: Entry, linker: Linker): void {
  const [ending, numbers, stop] = CLOSING_NUMBERS.exec(entry.text) ?? [];
  if (!ending || !numbers) return;
  entry.text = entry.text.slice(0, -ending.length) + stop;
  entry.references.push(...numbers.split(", ").map((text) => linker.reference({ text })));
}

/** An entry that others may have joined, with all their scopes. */
interface Repeated extends PlacedEntry {
  scopes?: Set<string | null>;
}

/** Adds an older entry to a newer one. The stronger claim of the two decides the section. */
function join(newer: Repeated, older: PlacedEntry, olderText: string, sections: SectionTable): void {
  const order = (section: string): number => sections.get(section)?.order ?? 0;
  const { entry } = newer;
  const { commits, details, references, scope, guessed } = older.entry;
  if ((older.rank - newer.rank || order(older.section) - order(newer.section)) < 0) {
    [newer.section, newer.rank] = [older.section, older.rank];
    if (guessed) entry.guessed = true;
    else delete entry.guessed;
  }
  if (newer.fold) entry.text = newer.fold.text(olderText);
  if (scope) newer.scopes = (newer.scopes ?? new Set([entry.scope])).add(scope);
  for (const detail of details) entry.details.push(detail);
  if (entry.commits.at(-1) === commits.at(-1)) return;
  for (const id of commits) entry.commits.push(id);
  for (const reference of references) entry.references.push(reference);
}

function dropRepeats(entry: Entry): void {
  if (entry.details.length > 1) entry.details = [...new Set(entry.details)];
  if (entry.references.length < 2) return;
  const byText = new Map<string, Reference>();
  for (const reference of entry.references) if (!byText.get(reference.text)?.url) byText.set(reference.text, reference);
  const all = [...byText.values()];
  const numbered = new Set(all.filter(({ text, url }) => url && text !== url).map(pageOf));
  entry.references = all.filter((one) => one.text !== one.url || !numbered.has(pageOf(one)));
}

/** `#4` is linked as an issue, and the forge redirects that link to the pull request with the same number. */
const pageOf = ({ url }: Reference): string | undefined => url?.replace(/\/pulls?(?=\/\d+$)/, "/issues");
