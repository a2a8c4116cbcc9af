import type { Bump, PluginTrailer } from "@trailnote/core";
import { type Finding, findingsOf } from "./check/findings.js";
import type { Change, Classification, LeftOut } from "./classify/change.js";
import { describeBump, describeCause, describeFacts } from "./classify/describe.js";
import { isIncludedBy, type ReadMessage } from "./commit-record.js";
import type { GroupedRelease } from "./group/group.js";
import type { HistorySource, PlanOptions } from "./options.js";
import { type Corrections, correctedTrailers } from "./read/corrections.js";
import { commitReader } from "./read/read.js";
import { readMessage } from "./read/read-message.js";
import type { PlanSettings } from "./settings.js";
import { runStages } from "./stages.js";

export interface Explanation {
  commit: string;
  subject: string;
  trailers: ExplainedTrailer[];
  /** The facts that plugins derived from the subject, or from the commit as a whole. */
  readings: PluginFacts[];
  findings: Finding[];
  /** In a repository that has packages, the names of those that the commit belongs to. */
  packages?: string[];
  /** One for the repository, or one for each selected package. */
  outcomes: Outcome[];
}

export interface PluginFacts {
  plugin: string;
  facts: string[];
}

export interface ExplainedTrailer extends PluginTrailer {
  /** `message`, `note`, `collect`, or the id of the commit that amended this one. */
  source: string;
  /** The plugin whose `collect` hook gave it. */
  collectedBy?: string;
  /** True if a correction replaced it, or if it was collected but the message has the same key. */
  replaced: boolean;
  readings: PluginFacts[];
}

export interface Outcome {
  package: string | null;
  /** Null for unreleased work. */
  tag: string | null;
  entries: { section: string; text: string; guessed?: true }[];
  /** The effects of the matching rule, any guess with its evidence, and the effects of `sections` and `groupBy`. */
  sorting?: PluginFacts[];
  bump: Bump;
  bumpReason: string | null;
  /** Why the commit has no entry of its own, or null if it has one. */
  leftOut: string | null;
}

/** A message can contain millions of trailers, and nobody would read more than this. */
const MAX_LISTED = 10_000;

/** Explains what each plugin read from one commit, and which section the commit went to, or why it has no entry. */
export async function explainCommit(
  history: HistorySource,
  revision: string,
  options: PlanOptions,
): Promise<Explanation> {
  const stored = await history.commit(await history.resolve(revision));
  const { id } = stored;
  const planFrom = (tip: string | undefined) =>
    runStages(history, { ...options, revision: tip, firstTimers: false }, { kind: "commit", id });
  let planned = await planFrom(undefined);
  if (planned.releases.length === 0) {
    options.warn?.(`${id.slice(0, 7)} is not in HEAD's history, so it is explained as the tip of its own history`);
    planned = await planFrom(id);
  }

  const { settings, selection, corrections, records, changes, releases } = planned;
  const record = records.get(selection.graph.indexOf(id));
  // The trailers of a commit outside the chosen paths have not been read.
  const read = record?.owners.length ? record : commitReader(settings, corrections)(stored);
  const isCorrected = corrections.byTarget.has(id) || corrections.collected.get(id) !== undefined;
  const written = isCorrected ? readMessage(stored, settings.plugins, { strict: options.strictTrailers }) : read;
  const readingsOf = readingsIn(read, settings);
  return {
    commit: id,
    subject: read.commit.subject,
    trailers: explainTrailers(read, written, corrections, settings, readingsOf),
    readings: readingsOf(null),
    findings: truncated(findingsOf(written, settings.plugins), "findings", settings),
    ...(await packagesOf(history, id, options)),
    outcomes: releases.map((grouped) => {
      const change = changes.get(grouped.range)?.find((one) => one.record === record);
      return outcomeOf(settings, grouped, change);
    }),
  };
}

/** Plans the commit alone for every package, because the selected packages may not be the ones that it belongs to. */
async function packagesOf(
  history: HistorySource,
  id: string,
  options: PlanOptions,
): Promise<Pick<Explanation, "packages">> {
  const packages = options.packages ?? (await options.findPackages?.()) ?? [];
  if (packages.length === 0) return {};
  const [parent] = (await history.commit(id)).parents;
  const { selection, records } = await runStages(
    history,
    {
      ...options,
      packages,
      select: packages.map(({ name }) => name),
      revision: parent === undefined ? id : `${parent}..${id}`,
      fromStart: parent === undefined,
      paths: undefined,
      pathspecs: undefined,
      warn: undefined,
      tell: undefined,
    },
    { kind: "check" },
  );
  const owners = records.get(selection.graph.indexOf(id))?.owners ?? [];
  return { packages: owners.flatMap(({ pkg }) => pkg.spec?.name ?? []) };
}

function truncated<Item>(items: readonly Item[], what: string, { warn }: PlanSettings): Item[] {
  if (items.length > MAX_LISTED) warn(`only the first ${MAX_LISTED} of ${items.length} ${what} are listed`);
  return items.slice(0, MAX_LISTED);
}

/** What each plugin said about a trailer or, given null, about the commit as a whole. */
type Readings = (trailer: PluginTrailer | null) => PluginFacts[];

function readingsIn({ commit, statements }: ReadMessage, { plugins }: PlanSettings): Readings {
  const listed = [null, ...commit.trailers.slice(0, MAX_LISTED)];
  const byTrailer = new Map(listed.map((trailer) => [trailer, [] as PluginFacts[]]));
  for (const { trailer, plugin, facts } of statements)
    byTrailer.get(trailer)?.push({ plugin, facts: describeFacts(facts) });
  return (trailer) => {
    const said = byTrailer.get(trailer) ?? [];
    const owners = plugins.owners.get(trailer?.key ?? "") ?? [];
    const silent = owners.filter(({ plugin }) => !said.some((one) => one.plugin === plugin));
    return [
      ...said.filter(({ facts }) => trailer || facts.length > 0),
      ...silent.map(({ plugin }) => ({ plugin, facts: [] })),
    ];
  };
}

/** The trailers that were replaced, and then those that count, each with where it came from. */
function explainTrailers(
  { commit }: ReadMessage,
  written: ReadMessage,
  corrections: Corrections,
  settings: PlanSettings,
  readingsOf: Readings,
): ExplainedTrailer[] {
  const collected = corrections.collected.get(commit.id);
  const sources = new Map(
    (corrections.byTarget.get(commit.id) ?? []).flatMap(({ from, trailers }) =>
      trailers.map((trailer) => [trailer, from ?? "note"] as const),
    ),
  );
  const originOf = (trailer: PluginTrailer): Pick<ExplainedTrailer, "source" | "collectedBy"> =>
    collected?.has(trailer)
      ? { source: "collect", collectedBy: collected.get(trailer) }
      : { source: sources.get(trailer) ?? "message" };

  const own = written.commit === commit ? [] : [...written.commit.trailers];
  const kept = new Set(correctedTrailers(own, commit.id, corrections, settings.plugins));
  const replaced = [...own, ...(collected?.keys() ?? [])].filter((trailer) => !kept.has(trailer));
  const explained = (trailer: PluginTrailer, isReplaced: boolean): ExplainedTrailer => ({
    ...trailer,
    ...originOf(trailer),
    replaced: isReplaced,
    readings: isReplaced ? [] : readingsOf(trailer),
  });
  return [
    ...truncated(replaced, "replaced trailers", settings).map((trailer) => explained(trailer, true)),
    ...truncated(commit.trailers, "trailers", settings).map((trailer) => explained(trailer, false)),
  ];
}

function outcomeOf(settings: PlanSettings, { range, release }: GroupedRelease, change: Change | undefined): Outcome {
  const where = { package: release.package, tag: range.tag?.name ?? null };
  if (!change) {
    const leftOut = range.pkg.spec ? "it does not belong to this package" : "it touches none of the paths";
    return { ...where, entries: [], bump: "none", bumpReason: null, leftOut };
  }
  const entries = release.sections.flatMap(({ id: section, entries }) =>
    entries
      .filter(({ commits }) => commits.includes(change.record.commit.id))
      .map(({ text, guessed }) => ({ section, text, ...(guessed && { guessed }) })),
  );
  const { bump, classification } = change;
  const bumpReason =
    bump !== "none" || (classification.bump === "none" && !change.leftOut) ? describeBump(classification) : null;
  const leftOut = entries.length > 0 ? null : whyLeftOut(settings, change);
  const sorting = [
    ...(classification.rule
      ? [{ plugin: classification.rule.plugin, facts: describeFacts(classification.rule.facts) }]
      : []),
    ...classification.entries.flatMap(({ guess }) =>
      guess ? [{ plugin: guess.plugin, facts: [`section ${guess.section}, a guess from ${guess.evidence}`] }] : [],
    ),
    ...(change.leftOut ? [] : describeLayout(classification, settings)),
    ...describePolicy(change, range, settings),
  ];
  return { ...where, entries, bump, bumpReason, leftOut, ...(sorting.length > 0 && { sorting }) };
}

function describePolicy(
  { record, bump }: Change,
  { pkg, previous }: GroupedRelease["range"],
  { options }: PlanSettings,
): PluginFacts[] {
  const isLowered = options.minorBelowOne === false && bump === "minor" && previous?.version.numbers[0] === 0;
  return [
    ...(isIncludedBy(pkg, record)
      ? [{ plugin: "include", facts: ["it changes a path that this package includes"] }]
      : []),
    ...(isLowered ? [{ plugin: "minorBelowOne", facts: ["below 1.0.0, a minor bump gives a patch"] }] : []),
  ];
}

function describeLayout({ entries }: Classification, { options, plugins }: PlanSettings): PluginFacts[] {
  // The table starts with the sections that the setting lists, in the same order.
  const ids = [...plugins.sections.keys()];
  const sections = (options.sections ?? []).flatMap(({ title, bump, hidden }, at) => {
    if (!entries.some(({ section }) => section === ids[at])) return [];
    const facts = [
      `${ids[at]} is ${hidden ? "hidden" : `in place ${at + 1}`}`,
      title && `title "${title}"`,
      bump && `bump ${bump}`,
    ];
    return [{ plugin: `sections.${at}`, facts: facts.filter((fact) => fact !== undefined) }];
  });
  if (!options.groupBy || entries.length === 0) return sections;
  const scopes = [
    ...new Set(entries.map(({ scope }) => (scope ? `scope ${scope}` : "no scope, so before the groups"))),
  ];
  return [...sections, { plugin: "groupBy", facts: scopes }];
}

function whyLeftOut({ plugins }: PlanSettings, { leftOut, classification, unlistedBecause }: Change): string {
  if (leftOut) return describeLeftOut(leftOut);
  if (unlistedBecause) return unlistedBecause;
  if (classification.hiddenBy) return `it is hidden by ${describeCause(classification.hiddenBy)}`;
  if (classification.entries.length === 0) return "it is a merge, and no trailer of its own gives a note or a section";
  const hidden = classification.entries.find(({ section }) => plugins.sections.get(section)?.hidden);
  if (hidden) return `it falls under ${hidden.section}, which the sections setting hides`;
  return "it falls under Other changes, and otherChanges is false";
}

function describeLeftOut(leftOut: LeftOut): string {
  if (leftOut.kind === "release") return "it is a release commit";
  const other = leftOut.other?.slice(0, 7);
  if (leftOut.kind === "fixup") {
    return other
      ? `it is a fixup of ${other}, which is not listed`
      : "it is a fixup of nothing in this release, and has no note";
  }
  if (leftOut.kind === "cancelled") return `it and ${other} cancel out: one reverts the other in the same release`;
  if (leftOut.kind === "copy") return `it is the same change as ${other}, which is not listed`;
  return leftOut.kind === "amends" ? `it only amends ${other}` : `its merge ${other} stands for it along first parents`;
}
