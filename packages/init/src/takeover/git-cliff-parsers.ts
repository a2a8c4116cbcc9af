import type { Config } from "@trailnote/built-ins";
import type { Discovery } from "../discovery.js";
import { type Rule, type SectionSetting, sectionId, sectionSetting } from "./commit-types.js";
import type { Options } from "./options.js";
import { fromRustRegex, type TranslatedRegex } from "./rust-regex.js";

const HIDE = { hide: true, bump: "none" } as const;
const UNCONVENTIONAL = String.raw`^(?![\w-]+(\(.*\))?!?: )`;
const FEATURE = "^(?=feat[(!:])";

/** One test of a commit parser. A parser applies if any of its tests passes, so each test becomes a rule. */
interface Test {
  readonly part: "subject" | "body";
  readonly regex: TranslatedRegex;
}

interface Parser {
  readonly tests: readonly Test[];
  readonly author: string | undefined;
  /** The group as it is written, often with a comment such as `<!-- 0 -->` that sets its place. */
  readonly group: string | undefined;
  readonly scope: string | undefined;
  readonly skips: boolean;
}

export function readCommitParsers(git: Options): Discovery[] {
  const isConventional = git.flag("conventional_commits") ?? true;
  const filtersUnconventional = (git.flag("filter_unconventional") ?? true) && isConventional;
  const parsers = (git.tables("commit_parsers") ?? []).flatMap((item) => readParser(item) ?? []);
  git.skip("protect_breaking_commits", "A breaking change is always listed.", { unless: [true] });

  const discoveries: Discovery[] = [];
  const add = (found: string, config: Config) => discoveries.push({ found, config });
  if (!isConventional) add("Subjects are shown whole (conventional_commits).", { builtins: { conventional: false } });
  if (filtersUnconventional) {
    const config = parsers.length > 0 ? { rules: [{ subject: UNCONVENTIONAL, ...HIDE }] } : { otherChanges: false };
    add("Commits that are not Conventional Commits are left out (filter_unconventional).", config);
  }
  if (parsers.length > 0)
    add("Commits are sorted into your groups (commit_parsers).", parserSettings(parsers, isConventional));
  if (git.flag("filter_commits") && parsers.length > 0) {
    add("Commits that no parser matches are left out (filter_commits).", { rules: [{ subject: "^", ...HIDE }] });
  }
  if (isConventional && git.flag("split_commits")) {
    add("Each conventional line in a commit's body gives an entry too (split_commits).", {
      builtins: { conventional: { bodies: true } },
    });
  } else git.skip("split_commits", "Only Conventional Commits can be split into several entries.", { unless: [false] });
  return discoveries;
}

function readParser(item: Options): Parser | undefined {
  const [field, pattern] = [item.text("field"), item.text("pattern")];
  const patternOf = (key: string): string | undefined => item.text(key) ?? (field === key ? pattern : undefined);
  const written = [patternOf("message"), patternOf("body"), patternOf("footer")];
  const [message, ...inBody] = written.map((source) => (source === undefined ? undefined : fromRustRegex(source)));
  const tests: Test[] = [
    ...(message ? [{ part: "subject", regex: message } as const] : []),
    // `message` is tested against the whole message, so an expression with no anchor can match in the body too.
    ...[message && !isAnchored(message) ? message : undefined, ...inBody].flatMap((regex) =>
      regex ? [{ part: "body", regex } as const] : [],
    ),
  ];
  const author = /^author\.(?:name|email)$/.test(field ?? "") ? authorGlob(pattern) : undefined;
  const [group, scope, skips = false] = [item.text("group"), item.text("scope"), item.flag("skip")];
  const lostTest =
    written.filter((source) => source !== undefined).length > [message, ...inBody].filter(Boolean).length;
  if (lostTest || (tests.length === 0 && !author) || /\$[\d{]/.test(`${group}${scope}`)) {
    item.skipAll(
      'A rule can test the subject, the body, the author and the paths, and names one fixed section. Write one under "rules", or set "labels".',
    );
    return undefined;
  }
  item.skip("default_scope", "A commit with no scope is listed with none.");
  return { tests, author, group, scope, skips };
}

/** True too for an expression that matches everything, which the subject alone can decide. */
const isAnchored = ({ source }: TranslatedRegex): boolean => /^\(?(?:\?:)?\^|^\.[*+]?$/.test(source);

/** Undefined unless the expression is plain text. */
function authorGlob(pattern = ""): string | undefined {
  if (!/^\^?(?:[\p{L}\p{N} @._-]|\\[.[\]])+\$?$/u.test(pattern)) return undefined;
  const text = pattern.replace(/^\^|\$$|\\/g, "");
  return `${pattern.startsWith("^") ? "" : "*"}${text}${pattern.endsWith("$") ? "" : "*"}`;
}

/** git-cliff gives a minor version for a `feat`, and a patch for any other commit that it lists, whatever its group. */
function parserSettings(parsers: readonly Parser[], isConventional: boolean): Config {
  const sections = sectionsFor(parsers);
  const types: Record<string, string> = {};
  const rules: Rule[] = [];
  let areFeaturesSorted = false;
  for (const parser of parsers) {
    const { tests, author, group, scope, skips } = parser;
    const section = sections.find(({ title }) => title === titleOf(group))?.id;
    const effect: Rule = skips ? HIDE : { ...(section ? { section } : { hide: false }), ...(scope && { scope }) };
    const needsMinor = !skips && section !== undefined && !isFeatureGroup(parsers, group);
    for (const test of tests) {
      const words = startingWords(test);
      const mayMatchFeature = words ? words.some((word) => "feat".startsWith(word.toLowerCase())) : true;
      if (needsMinor && mayMatchFeature && !areFeaturesSorted)
        rules.push({ ...featureCondition(test), ...effect, bump: "minor" });
      rules.push({ [test.part]: spelled(test.regex), ...effect });
      areFeaturesSorted ||=
        test.part === "subject" && ["feat: x", "feat(x): x"].every((subject) => test.regex.expression.test(subject));
      // Only a type that Trailnote knows is taken off the front of its subject.
      for (const word of words ?? []) if (section && !skips && !KNOWN_TYPE.test(word)) types[word] ??= section;
    }
    if (author) rules.push({ author, ...effect });
  }
  const hasTypes = isConventional && Object.keys(types).length > 0;
  return { sections, rules, ...(hasTypes && { builtins: { conventional: { types } } }) };
}

const KNOWN_TYPE = /^(?:feat|fix|perf|docs?|chore|ci|test|build|style|refactor|release)$/i;

/** The words of an expression such as `^chore|^ci` or `^(fix|bug)`. Undefined for any other kind of expression. */
function startingWords({ part, regex }: Test): string[] | undefined {
  const match = /^\^\(?(?:\?:)?([a-z]{2,30}(?:\|\^?[a-z]{2,30})*)\)?(?![a-z?*|])/i.exec(regex.source);
  return part === "subject" ? match?.[1]?.split(/\|\^?/) : undefined;
}

function isFeatureGroup(parsers: readonly Parser[], group: string | undefined): boolean {
  const inGroup = parsers.filter((parser) => titleOf(parser.group) === titleOf(group));
  const isFeatureTest = (test: Test): boolean => startingWords(test)?.every((word) => /^feat/i.test(word)) ?? false;
  return inGroup.every(({ tests, author }) => !author && tests.every(isFeatureTest));
}

function featureCondition({ part, regex }: Test): Rule {
  if (part === "body") return { subject: FEATURE, body: spelled(regex) };
  return { subject: spelled({ ...regex, source: `${FEATURE}.*?(?:${regex.source})` }) };
}

const spelled = ({ source, expression }: TranslatedRegex): string => `${expression.ignoreCase ? "(?i)" : ""}${source}`;

const titleOf = (group = ""): string => group.replace(/<!--.*?-->/g, "").trim();

/** git-cliff's usual templates sort the groups by their names, comments included. */
function sectionsFor(parsers: readonly Parser[]): SectionSetting[] {
  const groups = parsers.flatMap(({ group, skips }) => (group && !skips && titleOf(group) ? [group] : []));
  const sections: SectionSetting[] = [{ id: "breaking" }];
  for (const group of groups.sort(new Intl.Collator("en", { numeric: true }).compare)) {
    const title = titleOf(group);
    if (sections.some((section) => section.title === title)) continue;
    const isFeatures = isFeatureGroup(parsers, group);
    sections.push(
      sectionSetting(
        sectionId(title, sections, isFeatures ? "added" : undefined),
        title,
        isFeatures ? "minor" : "patch",
      ),
    );
  }
  return sections;
}
