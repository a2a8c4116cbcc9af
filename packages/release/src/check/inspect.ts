import { type Facts, type FoundTrailer, type PluginCommit, surveyTrailers } from "@trailnote/core";
import type { PluginRegistry } from "../plugins/registry.js";
import { askAboutTrailers } from "../plugins/statements.js";
import { nearMisses, WELL_KNOWN } from "./near-miss.js";

export interface InspectedTrailer extends FoundTrailer {
  /** The key that was probably meant. */
  readonly meant: string | undefined;
  /**
   * Whether losing this trailer would matter, because a plugin reads it, the project requires it, or it credits a
   * person.
   */
  readonly matters: boolean;
  /** True if it has no value, and its key has no meaning on its own. */
  readonly isBlank: boolean;
}

/** Lists everything in a message that looks like a trailer, with what is known about its key. */
export function inspect(
  commit: PluginCommit,
  plugins: PluginRegistry,
  required: readonly string[],
): InspectedTrailer[] {
  const wanted = new Set([...WELL_KNOWN, ...required].map((key) => key.toLowerCase()));
  const factsOf = (key: string, value: string): Facts[] =>
    askAboutTrailers({ ...commit, trailers: [{ key, value, qualifier: null }] }, plugins).map(({ facts }) => facts);
  const nearMiss = nearMisses(plugins, required, (key, value) => factsOf(key, value).every(({ problem }) => !problem));

  return surveyTrailers(commit.message, plugins.keys).map((trailer) => {
    const { key, value, markdown, qualifier, declared, start, end, git, place } = trailer;
    const meant = !declared && (place === "body" || place === "title") ? nearMiss(key, value) : undefined;
    const matters = declared || wanted.has(key.toLowerCase()) || /^[a-z-]+-by$/i.test(key);
    const isBlank =
      value === "" && !(declared && factsOf(key, "").some(({ breaking, section }) => breaking || section));
    // The fields are listed explicitly, because spreading is noticeably slow in a message with many trailers.
    return { key, value, markdown, qualifier, declared, start, end, git, place, meant, matters, isBlank };
  });
}

/** Git ends a trailer at a blank line, so no rewriting can make it see all of a note that has one. */
export const hasBlankLine = ({ markdown }: FoundTrailer): boolean => markdown?.includes("\n\n") === true;
