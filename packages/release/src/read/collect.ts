import type { CollectContext, Commit, HookContext, PluginCommit, PluginTrailer } from "@trailnote/core";
import { cleanText, oneLine } from "../messages/clean-text.js";
import type { PluginRegistry } from "../plugins/registry.js";
import { askAboutCommit } from "../plugins/statements.js";
import type { PlanSettings } from "../settings.js";
import { parseMessage, trailersIn } from "./read-message.js";

/** The trailers that `collect` hooks gave one commit, each with the name of its plugin. */
export type Collected = ReadonlyMap<PluginTrailer, string>;

/** By commit id. A commit that the hooks had nothing for maps to undefined. */
export type CollectedByCommit = ReadonlyMap<string, Collected | undefined>;

/** Runs the `collect` hooks on those of the commits that they have not been asked about. */
export async function collectTrailers(commits: readonly Commit[], settings: PlanSettings): Promise<CollectedByCommit> {
  const { plugins, options } = settings;
  if (!collects(settings)) return new Map();
  const context = options.hookContext ?? contextWithoutFiles(settings);
  const answers = answersKeptIn(context);

  const unasked = new Map<string, PluginCommit>();
  for (const commit of commits) {
    if (answers.has(commit.id) || unasked.has(commit.id)) continue;
    unasked.set(commit.id, parseMessage(commit, plugins, { strict: options.strictTrailers }).commit);
  }
  if (unasked.size === 0) return answers;

  const found = new Map<string, Map<PluginTrailer, string>>();
  const collectContext: CollectContext = {
    // A program that was written before `list` existed passes a context without it.
    list: async () => [],
    ...context,
    trailersIn: (message) => trailersIn(message, plugins),
    factsAbout: (commit, given) =>
      askAboutCommit({ ...commit, trailers: given.map((one) => asTrailer(one, plugins)) }, plugins).map(
        ({ facts }) => facts,
      ),
  };
  await plugins.hooks.collect.call([Array.from(unasked.values()), collectContext], (byCommit, plugin) => {
    for (const [id, trailers = []] of Object.entries(byCommit)) {
      for (const trailer of trailers)
        found.set(id, (found.get(id) ?? new Map()).set(asTrailer(trailer, plugins), plugin));
    }
  });
  for (const id of unasked.keys()) answers.set(id, found.get(id));
  return answers;
}

export const collects = ({ plugins, options }: PlanSettings): boolean =>
  plugins.hooks.collect.plugins.length > 0 && !options.skipCollect;

const ANSWERS = Symbol("answers of collect hooks");

/** A command such as `release` plans more than once, and a hook may have to ask a server, so its context keeps the answers. */
function answersKeptIn(context: object & { [ANSWERS]?: Map<string, Collected | undefined> }) {
  const answers = context[ANSWERS] ?? new Map<string, Collected | undefined>();
  Reflect.defineProperty(context, ANSWERS, { value: answers });
  return answers;
}

function contextWithoutFiles({ warn }: PlanSettings): HookContext {
  const nothing = async (): Promise<undefined> => undefined;
  return {
    root: "",
    dryRun: false,
    read: nothing,
    list: async () => [],
    warn,
    tell() {},
    progress() {},
    forge: () => Promise.reject(new Error("there is no forge to ask, because no hookContext was given")),
    offline: false,
    cache: { read: nothing, write: nothing },
  };
}

/** A line that starts a list or a code block. */
const HAS_BLOCKS = /\n[ \t]*(?:```|~~~|(?:[-*+]|\d+[.)]) )/;

function asTrailer({ key, value }: { key: string; value: string }, { keys }: PluginRegistry): PluginTrailer {
  const line = /[:\n]/.test(key) ? undefined : keys.parseLine(`${key}:`);
  // Git accepts longer keys than a plugin can declare.
  if (!line && !/^[a-z\d-]+$/i.test(key)) throw new Error(`"${key}" is not a trailer key`);
  const trailer = {
    key: keys.get(key)?.key ?? line?.key ?? key,
    value: oneLine(value),
    qualifier: line?.qualifier ?? null,
  };
  if (!HAS_BLOCKS.test(value)) return trailer;
  const markdown = cleanText(value).trim();
  return {
    ...trailer,
    value: markdown
      .split("\n")
      .map((one) => one.trim())
      .filter(Boolean)
      .join(" "),
    markdown,
  };
}
