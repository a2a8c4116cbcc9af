import { bodyOf, compileWildcard, type Facts, type Mailmap, messageOf, sectionNamed } from "@trailnote/core";
import type { ReadMessage } from "../commit-record.js";
import type { Rule } from "../options.js";
import { identityMatcher } from "../people/bots.js";
import { mainKeyOf, type PluginRegistry } from "../plugins/registry.js";
import { badSetting, sectionIdIn } from "../plugins/section-table.js";
import type { Statement } from "../plugins/statements.js";

export interface CompiledRule {
  /** Returns the rule's effects if the commit meets every condition other than `paths`. */
  read(parsed: ReadMessage): Statement | undefined;
  /** Tests the `paths` condition. It is separate from the others because it requires reading trees. */
  readonly holdsFor: ((changed: readonly string[]) => boolean) | undefined;
}

const EFFECTS = ["section", "hide", "bump", "scope", "text"] as const;
const GROUP = /\$(?:(\$)|(&)|(\d)|<(\w+)>)/g;

export const isUnconditional = ({ subject, body, author, paths, trailer = {} }: Rule): boolean =>
  (subject ?? body ?? author ?? paths ?? Object.keys(trailer)[0]) === undefined;

export function compileRule(rule: Rule, name: string, plugins: PluginRegistry, mailmap?: Mailmap): CompiledRule {
  if (EFFECTS.every((effect) => rule[effect] === undefined)) {
    throw badSetting(`${name} has no effect`, `Give it one of ${EFFECTS.join(", ")}.`);
  }
  if (rule.hide && rule.section !== undefined && sectionNamed(rule.section) === "breaking") {
    throw badSetting(`${name} hides breaking changes`, "Remove hide from the rule.");
  }
  const subject = rule.subject === undefined ? undefined : expression(rule.subject, `${name}.subject`);
  const body = rule.body === undefined ? undefined : expression(rule.body, `${name}.body`, "m");
  const isAuthor = rule.author === undefined ? undefined : identityMatcher([rule.author]);
  const trailers = Object.entries(rule.trailer ?? {}).map(([key, source]) => ({
    mainKey: mainKeyOf(key, plugins),
    value: expression(source, `${name}.trailer.${key}`),
  }));
  const { hide, bump } = rule;
  const section = rule.section && sectionIdIn(plugins.sections, `${name}.section`, rule.section);
  const scope = template(rule.scope, `${name}.scope`, subject ?? body);
  const text = template(rule.text, `${name}.text`, subject ?? body);

  function read({ commit, statements }: ReadMessage): Statement | undefined {
    const inSubject = subject?.exec(commit.subject);
    if (inSubject === null) return undefined;
    if (isAuthor && !isAuthor(commit.author) && !(mailmap && isAuthor(mailmap(commit.author)))) return undefined;
    const isPresent = ({ mainKey, value }: (typeof trailers)[number]): boolean =>
      commit.trailers.some((trailer) => mainKeyOf(trailer.key, plugins) === mainKey && value.test(trailer.value));
    if (!trailers.every(isPresent)) return undefined;
    const inBody = body?.exec(bodyOf(commit.message));
    if (inBody === null) return undefined;

    const match = inSubject ?? inBody;
    // A group that extends to the end of the subject also captures its "(#12)", which is already shown as a reference.
    const end = statements.reduce((most, { facts }) => Math.max(most, facts.trim?.end ?? 0), 0);
    const ending = commit.subject.slice(commit.subject.length - end);
    const filled = text?.(match);
    const shown = ending && filled?.endsWith(ending) ? filled.slice(0, -end) : filled;
    const facts: Facts = { strength: "rule", section, hide, bump, scope: scope?.(match), text: shown };
    return { plugin: name, trailer: null, facts };
  }
  return { read, holdsFor: rule.paths && pathsTest(rule.paths, `${name}.paths`) };
}

/**
 * Compiles a rule's regular expression. As in other tools, a leading `(?i)` ignores case. The `u` flag is tried first
 * because `\p{L}` needs it, and is dropped if it rejects an escape such as `\-`.
 */
function expression(written: string, setting: string, flags = ""): RegExp {
  const source = written.replace(/^\(\?i\)/, "");
  const all = source === written ? flags : `${flags}i`;
  try {
    return new RegExp(source, `${all}u`);
  } catch (strict) {
    try {
      if (!/\\[pP]\{/.test(source)) return new RegExp(source, all);
    } catch {}
    throw badSetting(
      `${setting}: ${messageOf(strict)}`,
      "Fix the expression. In JSON, each backslash is written twice.",
    );
  }
}

/** Fills `$1`, `$<name>` and `$&` from a match of `source`. */
function template(
  written: string | undefined,
  setting: string,
  source: RegExp | undefined,
): ((match: RegExpExecArray | undefined) => string) | undefined {
  if (written === undefined) return undefined;
  // With an empty alternative, the expression always matches, so the result reveals which groups it has.
  const groups = source && new RegExp(`|${source.source}`, source.flags).exec("");
  for (const [reference, dollar, , number = 0, label] of written.matchAll(GROUP)) {
    if (dollar || (groups && (label ? label in (groups.groups ?? {}) : Number(number) < groups.length))) continue;
    const remedy = "Groups come from the rule's subject or, if it has none, from its body. Write $$ for a dollar sign.";
    throw badSetting(`${setting} uses ${reference}, and there is no such group`, remedy);
  }
  return (match) =>
    written.replace(
      GROUP,
      (_, dollar?: string, _whole?: string, number = "0", label?: string) =>
        dollar ?? (label ? match?.groups?.[label] : match?.[Number(number)]) ?? "",
    );
}

function pathsTest(patterns: readonly string[], setting: string): (changed: readonly string[]) => boolean {
  const anyOf = (some: readonly string[]): ((file: string) => boolean) => {
    const tests = some.flatMap((written) => {
      const pattern = written.replace(/^\.?\//, "").replace(/\/$/, "");
      // As in a pathspec, "*.md" matches in any folder, and a folder matches everything in it.
      const whole = written.includes("/") || !pattern.includes("*") ? pattern : `**/${pattern}`;
      return [whole, `${whole}/**`].map((one) => compileWildcard(one, { byFolder: true }));
    });
    return (file) => tests.some((test) => test(file));
  };
  if (patterns.length === 0) throw badSetting(`${setting} is empty`, "Give it a glob, or remove it.");
  const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
  const isWanted = anyOf(wanted.length > 0 ? wanted : ["**"]);
  const isExcepted = anyOf(patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1)));
  return (changed) => changed.length > 0 && changed.every((file) => isWanted(file) && !isExcepted(file));
}
