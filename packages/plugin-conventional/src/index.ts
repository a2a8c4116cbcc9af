import { compileGlob, definePlugin, type Facts, sectionNamed } from "@trailnote/core";

export interface ConventionalOptions {
  /** More types, or other meanings for ours: a section's id, or `hidden`. `fix(deps)` is a type with that scope. */
  types: Record<string, string>;
  /** Where a squash's title has no type, each of its `* feat: …` lines is an entry. */
  squashes?: boolean;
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
const SCOPED = /^(.*)\((.*)\)$/;

export default definePlugin<ConventionalOptions>(({ types: own = {}, squashes = false }) => {
  const types = new Map(
    Object.entries({ ...TYPES, ...own }).map(([type, to]) => [type.toLowerCase(), sectionNamed(to) ?? to]),
  );
  const scoped = [...types].flatMap(([key, section]) => {
    const [, type, scope] = SCOPED.exec(key) ?? [];
    return scope === undefined ? [] : [{ type, isScope: compileGlob(scope), section }];
  });

  function readSubject(subject: string): Facts | undefined {
    const match = PREFIX.exec(subject);
    if (!match) return undefined;
    const { 0: prefix, 1: written = "", 2: scope, 3: mark } = match;
    const type = written.toLowerCase();
    const breaking = mark === undefined ? undefined : true;
    const byScope = scoped.find((one) => one.type === type && scope !== undefined && one.isScope(scope.toLowerCase()));
    const section = byScope?.section ?? types.get(type);
    // Without its type, "revert: add export" would say the opposite of what was done.
    if (type === "revert" && section === undefined) return { breaking, section: "changed", strength: "fallback" };
    // An unknown type may be an area, as in "parser: accept tabs", so the subject stays whole.
    if (section === undefined) return breaking && { breaking };
    const trim = { start: prefix.length };
    return section === HIDDEN
      ? { trim, scope, breaking, hide: "subject" }
      : { trim, scope, breaking, section, strength: "subject" };
  }

  return {
    name: "conventional",
    contract: 2,
    namedSections: Object.fromEntries(
      Object.entries(own).flatMap(([type, to]) => (to === HIDDEN ? [] : [[`builtins.conventional.types.${type}`, to]])),
    ),
    read: ({ subject }) => readSubject(subject),
    readPart(subject, squash) {
      const facts = readSubject(subject);
      // A part that its trailers give an entry still loses its prefix.
      return squashes && !readSubject(squash.subject) ? facts : facts && { trim: facts.trim, scope: facts.scope };
    },
  };
});
