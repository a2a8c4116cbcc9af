import { compileGlob, definePlugin, type Facts, sectionNamed } from "@trailnote/core";

export interface ConventionalOptions {
  /**
   * Maps a type to a section id or to `hidden`, adding to or overriding the defaults. A type may include a scope, as in
   * `fix(deps)`.
   */
  types: Record<string, string>;
  /** If true, and a squash commit's title has no type, each of its `* feat: …` lines becomes an entry. */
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
    // An unknown type may name an area of the code, as in "parser: accept tabs", so the subject is kept in full.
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
      // A squashed commit can also get an entry from its trailers. Its prefix must be removed in that case too.
      return squashes && !readSubject(squash.subject) ? facts : facts && { trim: facts.trim, scope: facts.scope };
    },
  };
});
