import { definePlugin, type Facts, sectionNamed } from "@trailnote/core";

export interface ConventionalOptions {
  /** More types, or other meanings for ours: a section's id, or `hidden`. */
  types: Record<string, string>;
}

const HIDDEN = "hidden";
const TYPES: Record<string, string> = {
  feat: "added",
  fix: "fixed",
  perf: "performance",
  docs: "documentation",
  chore: HIDDEN,
  ci: HIDDEN,
  test: HIDDEN,
  build: HIDDEN,
  style: HIDDEN,
  refactor: HIDDEN,
  release: HIDDEN,
};
const PREFIX = /^([a-z][a-z\d-]{0,30})(?:\(([^()]{0,100})\))?(!)?:\s+(?=\S)/i;

export default definePlugin<ConventionalOptions>((options) => {
  const types = new Map(
    Object.entries({ ...TYPES, ...options.types }).map(([type, to]) => [type.toLowerCase(), sectionNamed(to) ?? to]),
  );
  return {
    name: "conventional",
    contract: 1,
    read({ subject }): Facts | undefined {
      const [prefix, type = "", scope, mark] = PREFIX.exec(subject) ?? [];
      if (prefix === undefined) return undefined;
      const breaking = mark !== undefined;
      const section = types.get(type.toLowerCase());
      // An unknown type may be an area, as in "parser: accept tabs", so the subject stays whole.
      if (section === undefined) return breaking ? { breaking } : undefined;
      const trim = { start: prefix.length };
      return section === HIDDEN
        ? { trim, scope, breaking, hide: "subject" }
        : { trim, scope, breaking, section, strength: "subject" };
    },
  };
});
