// A commit's trailers can be changed after the fact: by `collect` hooks, a git note, a later `Amends` commit, or its tag.
import { type Commit, decodeLossless, type PluginTrailer } from "@trailnote/core";
import type { ReadMessage } from "../commit-record.js";
import { AMENDS, amendedId, DEPENDENCY_UPDATE, RELEASED } from "../messages/own-keys.js";
import type { HistorySource } from "../options.js";
import { mainKeyOf, type PluginRegistry } from "../plugins/registry.js";
import type { Statement } from "../plugins/statements.js";
import { findCancelled } from "../relate/cancellations.js";
import { indexCommits } from "../relate/commit-index.js";
import { CommitGraph } from "../select/commit-graph.js";
import { commitsIn, unionOf } from "../select/release-range.js";
import { rangesOf, type Selection } from "../select/selection.js";
import type { PlanSettings } from "../settings.js";
import { type CollectedByCommit, collects, collectTrailers } from "./collect.js";
import { skimMessage, trailersIn } from "./read-message.js";

export interface Correction {
  /** The id of the `Amends` commit, or null for a git note. */
  readonly from: string | null;
  readonly trailers: readonly PluginTrailer[];
}

/** Every map is by commit id. */
export interface Corrections {
  readonly collected: CollectedByCommit;
  /** Strongest first: the git note, and then the newest `Amends` commit. */
  readonly byTarget: ReadonlyMap<string, readonly Correction[]>;
  /** For each `Amends` commit, the first commit that it corrects. */
  readonly targets: ReadonlyMap<string, string>;
  /** The release trailers that a commit's tags repeat. */
  readonly fromTags: ReadonlyMap<string, readonly PluginTrailer[]>;
}

export const NO_CORRECTIONS: Corrections = {
  collected: new Map(),
  byTarget: new Map(),
  targets: new Map(),
  fromTags: new Map(),
};

/** Finds every correction to the selected commits. A correction may come from any later commit, so this runs once. */
export async function findCorrections(
  history: HistorySource,
  settings: PlanSettings,
  selection: Selection,
): Promise<Corrections> {
  const selected = collects(settings) ? Array.from(commitsIn(rangesOf(selection)), (at) => selection.graph.at(at)) : [];
  const collected = await collectTrailers(selected, settings);
  const graph = unionOf([selection.graph, new CommitGraph(selection.later)]);
  const byTarget = await readGitNotes(history, settings, graph);
  const withoutAmends = { ...NO_CORRECTIONS, collected, byTarget };
  return {
    ...(await addAmends(history, settings, selection, graph, withoutAmends)),
    fromTags: await readTags(history, selection),
  };
}

/** A commit's trailers after correction. A correction replaces all trailers with its key, and a collected one never does. */
export function correctedTrailers(
  written: PluginTrailer[],
  id: string,
  { collected, byTarget, fromTags }: Corrections,
  plugins: PluginRegistry,
): PluginTrailer[] {
  const [added, corrections, tagged] = [collected.get(id), byTarget.get(id), fromTags.get(id)];
  if (!added && !corrections && !tagged) return written;
  const without = (trailers: readonly PluginTrailer[], stronger: readonly PluginTrailer[]): PluginTrailer[] => {
    const taken = new Set(stronger.map(({ key }) => mainKeyOf(key, plugins)));
    return trailers.filter(({ key }) => !taken.has(mainKeyOf(key, plugins)));
  };
  let trailers = [...written, ...without([...(added?.keys() ?? [])], written)];
  for (const correction of corrections?.toReversed() ?? []) {
    trailers = [...without(trailers, correction.trailers), ...correction.trailers];
  }
  return [...trailers, ...(tagged ?? [])];
}

/** A correction that says that a commit breaks nothing overrules all else, even a `!` in its subject. */
export function withBreakingWithdrawn(read: ReadMessage, corrections: readonly Correction[]): ReadMessage {
  const correcting = new Set<PluginTrailer | null>(corrections.flatMap(({ trailers }) => trailers));
  const denies = ({ trailer, facts }: Statement): boolean =>
    correcting.has(trailer) && facts.breaking === false && !facts.note && !facts.section;
  if (!read.statements.some(denies)) return read;
  const statements = read.statements.map((statement) => {
    const { breaking, section, bump, ...facts } = statement.facts;
    if (correcting.has(statement.trailer) || !(breaking || section === "breaking")) return statement;
    const kept = { ...facts, ...(section !== "breaking" && { section }), ...(bump !== "major" && { bump }) };
    return { ...statement, facts: kept };
  });
  return { ...read, statements };
}

async function readGitNotes(
  history: HistorySource,
  { plugins, options }: PlanSettings,
  graph: CommitGraph,
): Promise<Map<string, Correction[]>> {
  const byTarget = new Map<string, Correction[]>();
  for (const [id, blob] of await history.notes()) {
    if (!graph.has(id)) continue;
    const text = decodeLossless((await history.object(blob)).bytes).replace(/^\ufeff/, "");
    const trailers = trailersIn(`A note has no title\n\n${text}`, plugins, options.strictTrailers);
    byTarget.set(id, [{ from: null, trailers }]);
  }
  return byTarget;
}

/** Each `Amends` trailer takes a search of the repository. */
const MAX_AMENDS = 1000;
const MAY_AMEND = new RegExp(`[\\r\\n]${AMENDS}[ \\t]*:`, "i");

/** Goes from the newest commit down, because an `Amends` commit may itself have been corrected. */
async function addAmends(
  history: HistorySource,
  { plugins, options, warn }: PlanSettings,
  { packages }: Selection,
  graph: CommitGraph,
  found: Corrections,
): Promise<Corrections> {
  const [byTarget, targets] = [new Map(found.byTarget), new Map<string, string>()];
  const corrections = { ...found, byTarget, targets };
  const mayAmend = ({ id, message }: Commit): boolean =>
    MAY_AMEND.test(message) || found.byTarget.has(id) || found.collected.get(id) !== undefined;
  const released = packages.flatMap(({ tags }) => tags.map(({ commit }) => commit));
  let cancelled: ReadonlyMap<number, string> | undefined;

  for (const { id, message } of graph.commits.filter(mayAmend)) {
    const trailers = correctedTrailers(trailersIn(message, plugins, options.strictTrailers), id, corrections, plugins);
    const amends = trailers.filter(({ key }) => key === AMENDS);
    if (amends.length > MAX_AMENDS) warn(`only the first ${MAX_AMENDS} commits that ${id.slice(0, 7)} amends count`);
    const correction = { from: id, trailers: trailers.filter(({ key }) => key !== AMENDS) };
    for (const { value } of amends.slice(0, MAX_AMENDS)) {
      const target = await findAmended(history, value, graph, [[id], released]);
      if (!target) {
        warn(`${id.slice(0, 7)} amends "${value}", which is not in its history; it is read as an ordinary commit`);
        continue;
      }
      if (!targets.has(id)) targets.set(id, target);
      cancelled ??= cancelledIn(graph);
      const earlier = byTarget.get(target) ?? [];
      if (!cancelled.has(graph.indexOf(id)) && earlier.at(-1) !== correction)
        byTarget.set(target, [...earlier, correction]);
    }
  }
  return corrections;
}

/** A correction that was reverted no longer applies, whichever release the revert is in. */
function cancelledIn(graph: CommitGraph): ReadonlyMap<number, string> {
  const commits = graph.commits.map((stored, index) => {
    const { commit, reverts, picks, fixup } = skimMessage(stored);
    return [index, { index, commit, reverts, picks, fixup }] as const;
  });
  return findCancelled(indexCommits(graph, new Map(commits)).within([graph.all()]));
}

/** The commit that an `Amends` value names, if the graph holds it or one of the lists of tips reaches it. */
async function findAmended(
  history: HistorySource,
  value: string,
  graph: CommitGraph,
  tipLists: readonly (readonly string[])[],
): Promise<string | null> {
  const written = amendedId(value);
  if (written === undefined) return null;
  const target = await history.find(written);
  // What a shallow clone lacks is older than the commits being read, and so it has been released.
  if (target === null) return history.shallow.size > 0 ? written : null;
  if (graph.has(target)) return target;
  // After a rebase the old id may still name an object, although no release holds it.
  for (const tips of tipLists) {
    const exclude = await Promise.all(tips.map(async (id) => (await history.commitOrNull(id))?.id ?? []));
    if ((await history.range({ include: [target], exclude: exclude.flat() })).length === 0) return target;
  }
  return null;
}

const RELEASE_TRAILER = new RegExp(`^(${RELEASED}|${DEPENDENCY_UPDATE}): (.+)$`, "gm");

/** A forge may rewrite a release commit's message as it merges it, so the tag that is made afterwards repeats its trailers. */
async function readTags(history: HistorySource, { packages, graph }: Selection): Promise<Corrections["fromTags"]> {
  const fromTags = new Map<string, PluginTrailer[]>();
  for (const { id, name, commit } of packages.flatMap(({ tags }) => tags)) {
    if (id === commit || !graph.has(commit)) continue;
    const { message } = await history.tag(id);
    const start = message.lastIndexOf(`\n\n${RELEASED}: ${name}\n`);
    if (start < 0) continue;
    const lines = message.slice(start).matchAll(RELEASE_TRAILER);
    const trailers = Array.from(lines, ([, key = "", value = ""]) => ({ key, value, qualifier: null }));
    fromTags.set(commit, [...(fromTags.get(commit) ?? []), ...trailers]);
  }
  return fromTags;
}
