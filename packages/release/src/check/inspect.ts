import { type FoundTrailer, type PluginCommit, surveyTrailers } from "@trailnote/core";
import { askPlugins } from "../reading/ask-plugins.js";
import type { Vocabulary } from "../reading/vocabulary.js";
import { nearMiss, WELL_KNOWN } from "./near-miss.js";

export interface InspectedTrailer extends FoundTrailer {
  /** The key that was probably meant. */
  readonly meant: string | undefined;
  /** Whether anyone would miss it: a plugin, a rule of the project, or a person who is named. */
  readonly matters: boolean;
}

/** Everything in a message that looks like a trailer, with what is known of its key. */
export function inspect(commit: PluginCommit, vocabulary: Vocabulary, required: readonly string[]): InspectedTrailer[] {
  const wanted = new Set([...WELL_KNOWN, ...required].map((key) => key.toLowerCase()));
  const misses = new Map<string, string | undefined>();
  return surveyTrailers(commit.message, vocabulary.keys).map((trailer) => {
    const { key, value, qualifier, declared, start, end, git, place } = trailer;
    const fits = (other: string): boolean => {
      const statements = askPlugins({ ...commit, trailers: [{ key: other, value, qualifier: null }] }, vocabulary);
      return statements.every(({ facts }) => facts.problem === undefined);
    };
    const pair = key.length < 9 ? `${key}:${value}` : key;
    const mayMiss = !declared && (place === "body" || place === "title");
    if (mayMiss && !misses.has(pair)) misses.set(pair, nearMiss(trailer, vocabulary, required, fits));
    const matters = declared || wanted.has(key.toLowerCase()) || /^[a-z-]+-by$/i.test(key);
    const meant = mayMiss ? misses.get(pair) : undefined;
    // Not spread, which is slow enough to show in a message of many trailers.
    return { key, value, qualifier, declared, start, end, git, place, meant, matters };
  });
}
