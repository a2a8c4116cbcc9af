import {
  compileGlob,
  definePlugin,
  type Facts,
  literalRegions,
  type PluginCommit,
  sectionNamed,
} from "@trailnote/core";

export interface ConventionalOptions {
  /**
   * Maps a type to a section id or to `hidden`, adding to or overriding the defaults. A type may include a scope, as in
   * `fix(deps)`.
   */
  types: Record<string, string>;
  /** If true, and a squash commit's title has no type, each of its `* feat: …` lines becomes an entry. */
  squashes?: boolean;
  /** If true, each `feat: …` line that starts a paragraph of the body, or follows such a line, becomes an entry too. */
  bodies?: boolean;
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

export default definePlugin<ConventionalOptions>(({ types: own = {}, squashes = false, bodies = false }) => {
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

  function readWithBody({ subject, message }: PluginCommit): Facts | undefined {
    const lines = message.split("\n").map((line) => line.trimEnd());
    const isQuoted = literalRegions(lines);
    const seen = new Set([subject]);
    const changes: NonNullable<Facts["changes"]>[number][] = [];
    let mayStartChange = false;
    for (const [at, line] of lines.entries()) {
      // A capital letter starts a trailer, such as "Fix: #12", and not a type.
      const facts: Facts | undefined =
        mayStartChange && !isQuoted[at] && /^[a-z]/.test(line) ? readSubject(line) : undefined;
      const section = facts?.breaking ? "breaking" : facts?.section;
      const text = line.slice(facts?.trim?.start);
      // A forge repeats the title in the body, without the number that it adds to the subject.
      const isRepeat = seen.has(line) || subject.startsWith(`${line} (`);
      if (section && !isRepeat) changes.push({ text, section, scope: facts?.scope });
      if (facts) seen.add(line);
      mayStartChange = facts !== undefined || line === "" || line === "BEGIN_NESTED_COMMIT";
    }
    return changes.length > 0 ? { ...readSubject(subject), changes } : readSubject(subject);
  }

  return {
    name: "conventional",
    contract: 2,
    namedSections: Object.fromEntries(
      Object.entries(own).flatMap(([type, to]) => (to === HIDDEN ? [] : [[`builtins.conventional.types.${type}`, to]])),
    ),
    read: bodies ? readWithBody : ({ subject }) => readSubject(subject),
    readPart(subject, squash) {
      const facts = readSubject(subject);
      // A squashed commit can also get an entry from its trailers. Its prefix must be removed in that case too.
      return squashes && !readSubject(squash.subject) ? facts : facts && { trim: facts.trim, scope: facts.scope };
    },
  };
});
