import type { Facts, PluginTrailer } from "@trailnote/core";
import type { Statement } from "../plugins/statements.js";
import { type Classification, RANKS } from "./change.js";

const MAX_QUOTE = 60;

export function quoteTrailer({ key, qualifier, value }: PluginTrailer): string {
  const shown = value.length > MAX_QUOTE ? `${value.slice(0, MAX_QUOTE - 1).toWellFormed()}…` : value;
  return `${key}${qualifier === null ? "" : ` (${qualifier})`}: ${shown}`.trimEnd();
}

export const describeCause = ({ trailer, plugin, facts }: Statement): string =>
  trailer ? quoteTrailer(trailer) : facts.strength === "rule" ? plugin : `the ${plugin} plugin`;

/** Explains why a commit has its bump. The bump must not be `none`. */
export function describeBump({ bump, bumpCause, entries }: Classification): string {
  if (bump === null) return "defaultBump";
  if (bumpCause === null) {
    return entries.some(({ rank }) => rank >= RANKS.guess) ? "the sections setting" : "a revert of released work";
  }
  if (bumpCause.change) return "a line of its body";
  return bumpCause.trailer || bumpCause.facts.strength === "rule" ? describeCause(bumpCause) : "its subject";
}

const list = (texts: readonly string[] = []): string => texts.join(", ");

/** Describes each fact in a few words. */
export function describeFacts(facts: Facts): string[] {
  const { note, text, extra, section, hide, breaking, bump, version, scope, references, credits, problem } = facts;
  const phrases = [
    note && "the entry's text",
    text && `text "${text}"`,
    extra && "an entry of its own",
    section && `section ${section}`,
    hide && (hide === "subject" ? "hidden unless a trailer says more" : "hidden"),
    breaking === false ? "not breaking" : breaking && "breaking",
    bump && `bump ${bump}`,
    version && `version ${version}`,
    scope && `scope ${scope}`,
    references?.length && `refers to ${list(references.map(({ text }) => text))}`,
    credits?.length && list(credits.map(({ name, role }) => `${name} as ${role}`)),
    problem,
  ];
  return phrases.filter((phrase): phrase is string => typeof phrase === "string" && phrase !== "");
}
