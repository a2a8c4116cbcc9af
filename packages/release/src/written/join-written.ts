import type { NoteOrigin, WrittenNote, WrittenText } from "@trailnote/core";
import { sectionOfTitle } from "@trailnote/core/internal";
import { higherBump } from "../bump.js";
import type { Change, Changes } from "../classify/change.js";
import type { Records } from "../commit-record.js";
import type { HistorySource } from "../options.js";
import type { Package } from "../packages/packages.js";
import { positionIn } from "../select/commit-graph.js";
import type { ReleaseRange } from "../select/release-range.js";
import { rangesOf, type Selection } from "../select/selection.js";
import type { PlanSettings } from "../settings.js";
import type { PlacedNote, ReadSource, TaggedPackage, WrittenOptions } from "../written-options.js";
import { besideNotes } from "./beside-notes.js";
import { draftedCommits, type NoteHistory, readNoteHistory } from "./coverage.js";

/** The written notes of one release. */
type WrittenWork = PendingNotes | { readonly past: WrittenText };

export type Written = ReadonlyMap<ReleaseRange, WrittenWork>;

export interface PendingNotes {
  readonly sources: readonly ReadSource[];
  readonly notes: readonly PlacedNote[];
  /** Whether a note was added after the last prerelease. */
  readonly hasFreshNotes: boolean;
}

interface Joined {
  readonly changes: Changes;
  readonly written: Written;
}

interface Inputs {
  readonly history: HistorySource;
  readonly settings: PlanSettings;
  readonly options: WrittenOptions;
  readonly selection: Selection;
  readonly records: Records;
}

/** Reads each release's written notes, and takes from its commits the entries and bumps that those notes replace. */
export async function joinWritten(
  history: HistorySource,
  settings: PlanSettings,
  selection: Selection,
  records: Records,
  classified: Changes,
): Promise<Joined> {
  const options = settings.options.written;
  if (!options) return { changes: classified, written: new Map() };
  const inputs = { history, settings, options, selection, records };
  const changes = new Map(classified);
  const written = new Map<ReleaseRange, WrittenWork>();
  const byCommit = new Map<string, ReleaseRange[]>();
  for (const range of rangesOf(selection)) {
    const { tag, pkg } = range;
    const past = tag && selection.goal.kind !== "check" && (await options.pastSection(tagged(pkg), tag.version.text));
    if (past) {
      written.set(range, { past });
      const coverage = { reason: "its release has a section in the changelog" };
      const beside = { coverage, usesCommits: false, holds: () => false };
      if (!options.usesCommits)
        changes.set(range, changes.get(range)?.map((one) => besideNotes(settings, one, beside)) ?? []);
      continue;
    }
    const commit = await commitWithNotes(inputs, range);
    if (commit !== undefined && !byCommit.get(commit)?.push(range)) byCommit.set(commit, [range]);
  }
  for (const [commit, ranges] of byCommit) {
    for (const joined of await joinPending(inputs, commit, ranges, classified)) {
      // A stable release that had no written notes may be older than the sources, so its commits speak for it.
      if (joined.range.tag?.isStable && selection.goal.kind !== "check" && joined.notes.notes.length === 0) continue;
      changes.set(joined.range, joined.changes);
      written.set(joined.range, joined.notes);
    }
  }
  return { changes, written };
}

/** The commit whose files hold the notes of a release that has no section in the changelog. */
async function commitWithNotes(
  { history, options, selection }: Inputs,
  range: ReleaseRange,
): Promise<string | undefined> {
  const { tag, tip, pkg } = range;
  const { kind } = selection.goal;
  if (kind === "check") return tip;
  if (!tag) return releasesWithin(range).length === 0 ? tip : undefined;
  // Reading the files of every old tag would make a whole changelog slow.
  const isLatest = pkg.tags.every(({ isStable, rank }) => !isStable || rank < tag.rank);
  if (!tag.isStable) return kind === "notes" || isLatest ? tip : undefined;
  const hasNoChangelog = options.changelogOf(pkg.spec?.name ?? null) === null;
  // The commit of a stable release has deleted the notes, and its parent still has them.
  return kind === "notes" && hasNoChangelog ? (await history.commit(tip)).parents[0] : undefined;
}

/** The stable releases that a range such as `v1.0.0..HEAD` reaches across. */
function releasesWithin({ pkg, graph, commits }: ReleaseRange): string[] {
  const within = pkg.tags.filter(({ isStable, commit }) => isStable && positionIn(commits, graph.indexOf(commit)) >= 0);
  return within.map(({ version }) => version.text);
}

const tagged = ({ spec, tags }: Package): TaggedPackage => ({
  name: spec?.name ?? null,
  folder: spec?.path ?? "",
  taggedVersions: tags.map(({ version }) => version.text),
});

/** The notes of all these ranges are in the files of `tip`, so they share one reading of the sources. */
async function joinPending(inputs: Inputs, tip: string, ranges: readonly ReleaseRange[], classified: Changes) {
  const { history, settings, options, selection, records } = inputs;
  const packages = selection.packages.map(tagged);
  const readings = new Map<string, Promise<readonly ReadSource[]>>();
  function sourcesAt(commit: string): Promise<readonly ReadSource[]> {
    const reading = readings.get(commit) ?? options.read(packages, commit);
    readings.set(commit, reading);
    return reading;
  }
  async function addedSince(commit: string, name: string | null): Promise<(placed: PlacedNote) => boolean> {
    const old = new Set((await sourcesAt(commit)).flatMap((source) => source.notesOf(name)).map(identity));
    return ({ note }) => !old.has(identity(note));
  }

  const sources = await sourcesAt(tip);
  const texts = sources.flatMap(({ notes }) =>
    notes.flatMap(({ text, references = [] }) => [text, ...references.map(textOf)]),
  );
  for (const range of ranges) {
    for (const version of releasesWithin(range))
      texts.push((await options.pastSection(tagged(range.pkg), version))?.text ?? "");
  }
  const evidence = { sources, text: texts.join("\n"), repositoryUrl: settings.linker.repository?.url };
  const noteHistory = await readNoteHistory(history, options, ranges, records, evidence);

  const joined: { range: ReleaseRange; changes: Change[]; notes: PendingNotes }[] = [];
  for (const range of ranges) {
    const name = range.pkg.spec?.name ?? null;
    const work = selection.unreleased.find((one) => one.range === range || one.fresh === range);
    const all = sources.flatMap((source) =>
      source.notesOf(name).map((note) => placed(settings, source, note, noteHistory)),
    );
    // A range that the user names has only the notes that were added in it.
    const [base] = (!work && !range.tag && selection.revision.range?.exclude) || [];
    const notes = base === undefined ? all : all.filter(await addedSince(base, name));
    const [prerelease] = work?.range === range ? work.prereleases : [];
    const fresh = prerelease ? notes.filter(await addedSince(prerelease.commit, name)) : notes;

    const mark = sources.map((source) => source.coveredUpTo?.(name)).find(Boolean);
    const drafted = mark && (await draftedCommits(history, options, range, mark));
    const asDrafted = { reason: "trailnote draft has considered it", isDrafted: true };
    const isEmpty = all.every(({ note }) => note.text === "");
    const usesCommits = options.usesCommits || (isEmpty && settings.options.as !== undefined);
    const holds = wordsTest(all.map(({ note }) => note.text));
    const changes = (classified.get(range) ?? []).map((change) => {
      const own = noteHistory.coverageOf(change.record);
      const coverage = drafted?.has(change.record.index) ? { ...own, ...asDrafted } : own;
      return besideNotes(settings, change, { coverage, usesCommits, holds });
    });
    joined.push({
      range,
      changes,
      notes: { sources, notes, hasFreshNotes: fresh.some(({ bump }) => bump !== "none") },
    });
  }
  return joined;
}

const textOf = (reference: NonNullable<WrittenNote["references"]>[number]): string =>
  typeof reference === "string" ? reference : reference.text;

const identity = ({ path = "", text, bump }: WrittenNote): string => `${path}\0${bump}\0${text}`;

function placed(settings: PlanSettings, source: ReadSource, note: WrittenNote, noteHistory: NoteHistory): PlacedNote {
  const { sections } = settings.plugins;
  const named = note.section ?? "notable";
  const known =
    sections.get(named) ??
    [...sections.values()].find(({ title }) => title.toLowerCase() === named.toLowerCase()) ??
    sections.get(sectionOfTitle(named) ?? "");
  const bump = note.bump ?? (note.text === "" ? "none" : higherBump(known?.bump ?? "none", "patch"));
  const origin = originOf(settings, note, noteHistory);
  return { source, note, section: known?.id ?? "other", title: known?.title ?? named, bump, origin };
}

function originOf({ linker }: PlanSettings, { path }: WrittenNote, noteHistory: NoteHistory): NoteOrigin | undefined {
  const record = path === undefined ? undefined : noteHistory.addedBy(path);
  if (!record) return undefined;
  const { id, author } = record.commit;
  const pullRequest = noteHistory.pullRequestOf(record);
  return {
    commit: id,
    commitUrl: linker.repository?.commitUrl?.replaceAll("{id}", id) ?? null,
    pullRequest: pullRequest === undefined ? null : linker.request(pullRequest),
    author: { name: author.name, handle: linker.accountIn(author.email)?.handle },
  };
}

/** Compares words alone, so that markup, line breaks, links and references make no difference. */
function wordsTest(texts: readonly string[]): (text: string) => boolean {
  const wordsOf = (text: string): string => {
    const plain = text.toLowerCase().replace(/https?:\/\/[^\s)>]+|[#!]\d+|:\w+:(?=`)/g, " ");
    return ` ${(plain.match(/[\p{L}\p{N}]+/gu) ?? []).join(" ")} `;
  };
  const all = texts.map(wordsOf).join("|");
  return (text) => wordsOf(text).trim() !== "" && all.includes(wordsOf(text));
}
