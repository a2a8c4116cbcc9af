import type { Bump, Commit, PluginTrailer } from "@trailnote/core";
import { type Finding, findingsOf } from "./check/findings.js";
import { sinceStable } from "./membership/boundaries.js";
import type { Share } from "./membership/partition.js";
import type { Unit } from "./membership/units.js";
import { wholeHistory } from "./membership/whole-history.js";
import { assemble } from "./notes/assemble.js";
import { judge, type Silence, type Verdict } from "./notes/verdicts.js";
import type { HistorySource, PlanOptions } from "./options.js";
import { createPlanner, type Planner } from "./planner.js";
import { describeBump, describeCause, describeFacts } from "./reading/describe.js";
import { readMessage } from "./reading/read-message.js";

export interface Explanation {
  commit: string;
  subject: string;
  trailers: ExplainedTrailer[];
  /** What plugins made of the subject, or of the commit as a whole. */
  readings: PluginReading[];
  findings: Finding[];
  /** One for the repository, or one for each selected package. */
  outcomes: Outcome[];
}

export interface PluginReading {
  plugin: string;
  facts: string[];
}

export interface ExplainedTrailer extends PluginTrailer {
  /** `message`, `note`, or the id of the commit that amended this one. */
  source: string;
  /** True where a correction took its place. */
  replaced: boolean;
  readings: PluginReading[];
}

export interface Outcome {
  package: string | null;
  /** Null for unreleased work. */
  tag: string | null;
  entries: { section: string; text: string }[];
  bump: Bump;
  bumpReason: string | null;
  /** Why it has no entry of its own. */
  leftOut: string | null;
}

/** What was read from one commit, by which plugin, and where it landed or why it did not. */
export async function explainCommit(
  history: HistorySource,
  revision: string,
  options: PlanOptions,
): Promise<Explanation> {
  const commit = await history.commit(await history.resolve(revision));
  let planner = await createPlanner(history, { ...options, revision: undefined });
  let shares = await sharesHolding(planner, commit);
  if (shares.size === 0) {
    planner.warn(`${commit.id.slice(0, 7)} is not in HEAD's history, so it is explained as the tip of its own`);
    planner = await createPlanner(history, { ...options, revision: commit.id });
    shares = await sharesHolding(planner, commit);
  }

  const outcomes: Outcome[] = [];
  for (const [unit, share] of shares)
    outcomes.push(outcomeOf(planner, unit, share, commit, await judge(planner, unit, share)));

  const { vocabulary, corrections } = planner;
  const written = readMessage(commit, vocabulary, options.strictTrailers ?? false);
  const { commit: read, statements } = planner.read(commit);
  const sources = corrections.sourcesOf(commit.id);
  const byTrailer = new Map<PluginTrailer | null, PluginReading[]>();
  for (const { trailer, plugin, facts } of statements) {
    byTrailer.set(trailer, [...(byTrailer.get(trailer) ?? []), { plugin, facts: describeFacts(facts) }]);
  }
  const readingsOf = (trailer: PluginTrailer | null): PluginReading[] => {
    const said = byTrailer.get(trailer) ?? [];
    const silent = (vocabulary.owners.get(trailer?.key ?? "") ?? []).filter(
      ({ plugin }) => !said.some((one) => one.plugin === plugin),
    );
    return [
      ...said.filter(({ facts }) => trailer || facts.length > 0),
      ...silent.map(({ plugin }) => ({ plugin, facts: [] })),
    ];
  };
  const kept = new Set(corrections.apply(commit.id, [...written.commit.trailers]));
  const replaced = written.commit.trailers.filter((trailer) => !kept.has(trailer));
  return {
    commit: commit.id,
    subject: read.subject,
    trailers: [
      ...replaced.map((trailer) => ({ ...trailer, source: "message", replaced: true, readings: [] })),
      ...read.trailers.map((trailer) => ({
        ...trailer,
        source: sources.has(trailer) ? (sources.get(trailer) ?? "note") : "message",
        replaced: false,
        readings: readingsOf(trailer),
      })),
    ],
    readings: readingsOf(null),
    findings: findingsOf(written, vocabulary),
    outcomes,
  };
}

/** The release that holds the commit, for each selected unit. Recent work is found without reading everything. */
async function sharesHolding(planner: Planner, { id }: Commit): Promise<Map<Unit, Share>> {
  const holds = ({ commits }: Share): boolean => commits.some((commit) => commit.id === id);
  const recent = new Map<Unit, Share>();
  for (const unit of planner.units.filter(({ isSelected }) => isSelected)) {
    recent.set(unit, await sinceStable(planner, unit, planner.selection.tip));
  }
  const hasPrerelease = ([{ tags }, { commits }]: [Unit, Share]): boolean => {
    const tagged = new Set(tags.map(({ commit }) => commit));
    return commits.some((commit) => tagged.has(commit.id));
  };
  if ([...recent.values()].every(holds) && ![...recent].some(hasPrerelease)) {
    await planner.findCorrections([...recent.values()].flatMap(({ commits }) => commits));
    return recent;
  }
  const { graph, units } = await wholeHistory(planner);
  await planner.findCorrections(graph);
  const holding = new Map<Unit, Share>();
  for (const [unit, { released, rest }] of units) {
    const share = [rest, ...released].find(holds);
    if (share) holding.set(unit, share);
  }
  return holding;
}

function outcomeOf(planner: Planner, unit: Unit, share: Share, { id }: Commit, verdicts: readonly Verdict[]): Outcome {
  const where = { package: unit.spec?.name ?? null, tag: share.tag?.name ?? null };
  const verdict = verdicts.find(({ commit }) => commit.id === id);
  if (!verdict) {
    const leftOut = unit.spec ? "it does not belong to this package" : "it touches none of the paths";
    return { ...where, entries: [], bump: "none", bumpReason: null, leftOut };
  }
  const entries = assemble(planner, unit, verdicts, {}).sections.flatMap(({ id: section, entries }) =>
    entries.filter(({ commits }) => commits.includes(id)).map(({ text }) => ({ section, text })),
  );
  const { bump, meaning } = verdict;
  const bumpReason = bump !== "none" || (meaning.bump === "none" && !verdict.silence) ? describeBump(meaning) : null;
  return { ...where, entries, bump, bumpReason, leftOut: entries.length > 0 ? null : whyLeftOut(verdict) };
}

function whyLeftOut({ silence, meaning }: Verdict): string {
  if (silence) return describeSilence(silence);
  if (meaning.hiddenBy) return `it is hidden by ${describeCause(meaning.hiddenBy)}`;
  if (meaning.entries.length === 0) return "it is a merge, and no trailer of its own gives a note or a section";
  return "it falls under Other changes, and otherChanges is false";
}

function describeSilence(silence: Silence): string {
  if (silence.kind === "release") return "it is a release commit";
  const other = silence.other.slice(0, 7);
  if (silence.kind === "cancelled") return `it and ${other} cancel out: one reverts the other in the same release`;
  if (silence.kind === "copy") return `it is the same change as ${other}, which is not listed`;
  return silence.kind === "amends" ? `it only amends ${other}` : `its merge ${other} stands for it along first parents`;
}
