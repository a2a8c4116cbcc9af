import type { Facts, PluginCommit, PluginTrailer } from "@trailnote/core";
import { readKey } from "@trailnote/core/internal";
import type { PluginRegistry } from "./registry.js";

/** What one plugin says about one trailer or, where `trailer` is null, about the commit as a whole. */
export interface Statement {
  /** The plugin's name, or a rule's, as in `rules.0`. */
  readonly plugin: string;
  readonly trailer: PluginTrailer | null;
  readonly facts: Facts;
  /** Set if the statement stands for one item of the `changes` fact, whose text is then in `facts.extra`. */
  readonly change?: NonNullable<Facts["changes"]>[number];
}

/** What the plugins say about a commit's trailers, and then about the commit itself. */
export function askAboutCommit(commit: PluginCommit, plugins: PluginRegistry): Statement[] {
  const statements = askAboutTrailers(commit, plugins);
  plugins.hooks.read.callNow([commit], (facts, plugin) => {
    statements.push({ plugin, trailer: null, facts });
    for (const change of facts.changes ?? []) {
      statements.push({ plugin, trailer: null, facts: { extra: change.text, section: change.section }, change });
    }
  });
  return statements;
}

export function askAboutTrailers(commit: PluginCommit, { owners, known }: PluginRegistry): Statement[] {
  const statements: Statement[] = [];
  for (const trailer of commit.trailers) {
    const readers = owners.get(trailer.key);
    if (!readers) continue;
    for (const owner of readers) {
      const facts = readKey(owner, trailer, commit, known);
      if (facts) statements.push({ plugin: owner.plugin, trailer, facts });
    }
  }
  return statements;
}

/** What the plugins say about one of the commits that a squash lists. */
export function askAboutPart(subject: string, squash: PluginCommit, { hooks }: PluginRegistry): Statement[] {
  const statements: Statement[] = [];
  hooks.readPart.callNow([subject, squash], (facts, plugin) => statements.push({ plugin, trailer: null, facts }));
  return statements;
}
