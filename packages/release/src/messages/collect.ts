import { type Commit, type HookContext, type PluginCommit, type PluginTrailer, pluginFailure } from "@trailnote/core";
import type { PlanOptions } from "../options.js";
import { cleanText, oneLine } from "./clean-text.js";
import { parseMessage, trailersOf } from "./read-message.js";
import type { Vocabulary } from "./vocabulary.js";

/** The trailers that plugins give one commit, each with its plugin's name. */
export type Collected = Map<PluginTrailer, string>;

/** A command such as `release` plans more than once, and a hook may have to ask a server. */
const answers = new WeakMap<HookContext, Map<string, Collected | undefined>>();

/** Runs the `collect` hooks. The answer is by commit id. */
export async function collectTrailers(
  commits: readonly Commit[],
  vocabulary: Vocabulary,
  options: PlanOptions,
): Promise<ReadonlyMap<string, Collected | undefined>> {
  const plugins = vocabulary.plugins.filter(({ contract, collect }) => contract > 1 && collect);
  if (plugins.length === 0 || options.skipCollect) return new Map();
  const context = options.hookContext ?? contextWithoutFiles(options);
  const known = answers.get(context) ?? new Map<string, Collected | undefined>();
  answers.set(context, known);

  const fresh = new Map<string, PluginCommit>();
  for (const commit of commits) {
    if (known.has(commit.id) || fresh.has(commit.id)) continue;
    fresh.set(commit.id, parseMessage(commit, vocabulary, options.strictTrailers ?? false).commit);
  }
  const trailersIn = (message: string): PluginTrailer[] => trailersOf(cleanText(message), vocabulary, false);
  const found = new Map<string, Collected>();
  for (const plugin of fresh.size > 0 ? plugins : []) {
    try {
      for (const [id, trailers] of entriesOf(await plugin.collect?.([...fresh.values()], { ...context, trailersIn }))) {
        for (const trailer of trailers) {
          found.set(id, (found.get(id) ?? new Map()).set(asTrailer(trailer, vocabulary), plugin.name));
        }
      }
    } catch (cause) {
      throw pluginFailure(plugin.name, "in collect", cause);
    }
  }
  for (const id of fresh.keys()) known.set(id, found.get(id));
  return known;
}

function contextWithoutFiles({ warn = () => {} }: PlanOptions): HookContext {
  const nothing = async (): Promise<undefined> => undefined;
  return {
    root: "",
    dryRun: false,
    read: nothing,
    list: async () => [],
    warn,
    tell() {},
    progress() {},
    forge: () => Promise.reject(new Error("with no hookContext there is no forge to ask")),
    offline: false,
    cache: { read: nothing, write: nothing },
  };
}

function entriesOf(answer: unknown): [string, unknown[]][] {
  if (answer === undefined || answer === null) return [];
  if (Object.prototype.toString.call(answer) !== "[object Object]") {
    throw new Error("it must return an object with a list of trailers for each commit id, or nothing");
  }
  return Object.entries(answer).map(([id, trailers]) => {
    if (!/^(?:[\da-f]{40}|[\da-f]{64})$/.test(id)) throw new Error(`"${id}" is no full commit id`);
    if (trailers !== undefined && !Array.isArray(trailers)) throw new Error(`the trailers of ${id} must be a list`);
    return [id, trailers ?? []];
  });
}

function asTrailer(given: unknown, { keys }: Vocabulary): PluginTrailer {
  const { key, value } = (given ?? {}) as Record<string, unknown>;
  if (typeof key !== "string" || typeof value !== "string") {
    throw new Error("each trailer must have a key and a value, both text");
  }
  const line = /[:\n]/.test(key) ? undefined : keys.parseLine(`${key}:`);
  // Git takes longer keys than a plugin can declare.
  if (!line && !/^[a-z\d-]+$/i.test(key)) throw new Error(`"${key}" is no trailer key`);
  return { key: keys.get(key)?.key ?? line?.key ?? key, value: oneLine(value), qualifier: line?.qualifier ?? null };
}
