import type { PluginCommit } from "@trailnote/core";
import type { CommitRecord, ReadMessage } from "../commit-record.js";
import type { HistorySource } from "../options.js";
import { botDetector } from "../people/bots.js";
import type { PlanSettings } from "../settings.js";
import type { Classification, DraftEntry } from "./change.js";
import { withFold, withGuess } from "./guesses.js";
import { mergeFacts, type Role } from "./merge-facts.js";
import { type CompiledRule, compileRule } from "./rules.js";

/**
 * Only rules and guesses may need to await a commit's paths. Without them, classifying creates no promise per commit.
 */
export type CommitClassifier = (
  record: CommitRecord,
  role: Role,
  mergeOf: (index: number) => PluginCommit | undefined,
) => Classification | Promise<Classification>;

/** Applies the first rule that fits, merges the facts, and then lets plugins guess and fold. */
export function commitClassifier(history: HistorySource, { plugins, options }: PlanSettings): CommitClassifier {
  const rules = (options.rules ?? []).map((rule, at) => compileRule(rule, `rules.${at}`, plugins, options.mailmap));
  const asksPlugins = plugins.hooks.guess.plugins.length + plugins.hooks.fold.plugins.length > 0;
  if (rules.length === 0 && !asksPlugins) return (record, role) => mergeFacts(record, plugins, role);
  // Whether bots are credited has no bearing on who is one.
  const isBot = botDetector(options.bots || []);

  return async (record, role, mergeOf) => {
    let changed: Promise<readonly string[]> | undefined;
    const paths = (): Promise<readonly string[]> =>
      (changed ??= history.changedPaths?.(record.stored) ?? Promise.resolve([]));
    const classification = mergeFacts(await withRule(record, rules, paths), plugins, role);
    if (!asksPlugins) return classification;

    const clues = { commit: record.commit, isBot, paths, merge: () => mergeOf(record.index) };
    const entries: DraftEntry[] = [];
    for (const entry of classification.entries)
      entries.push(await withFold(await withGuess(entry, clues, plugins), plugins));
    return { ...classification, entries };
  };
}

async function withRule(
  read: ReadMessage,
  rules: readonly CompiledRule[],
  paths: () => Promise<readonly string[]>,
): Promise<ReadMessage> {
  for (const rule of rules) {
    const statement = rule.read(read);
    if (!statement || (rule.holdsFor && !rule.holdsFor(await paths()))) continue;
    return { ...read, statements: [statement, ...read.statements] };
  }
  return read;
}
