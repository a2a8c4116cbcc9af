import type { Bump } from "@trailnote/core";
import type { Discovery } from "../discovery.js";
import { escapeRegExp } from "../text.js";
import { PRESET_TYPES, type Rule, typePattern, typeSettings, visibleTypes } from "./commit-types.js";
import type { Options } from "./options.js";
import { TEMPLATE_ADVICE } from "./tool.js";

const BUMPS: readonly unknown[] = ["major", "minor", "patch"];
const DEFAULT_BUMPS = new Map<string, Bump>([
  ["feat", "minor"],
  ["fix", "patch"],
  ["perf", "patch"],
  ["revert", "patch"],
]);
const RULE_KEYS = ["type", "tag", "scope", "subject", "message", "header", "breaking", "revert", "release"];

/** The commit analyzer decides the bumps, and the notes generator decides what is listed. */
export function readCommitRules(analyzer: Options, generator: Options): Discovery[] {
  for (const plugin of [analyzer, generator]) {
    plugin.skip("preset", 'Trailnote reads Conventional Commits. For another convention, write "rules".', {
      unless: ["angular", "conventionalcommits"],
    });
    const parser = plugin.table("parserOpts");
    const keywords = parser.texts("noteKeywords") ?? [];
    if (keywords.some((keyword) => !/^BREAKING[ -]CHANGES?$/i.test(keyword))) {
      parser.skip(
        "noteKeywords",
        'Only BREAKING CHANGE marks a breaking change. For another keyword, write a rule with "body".',
      );
    }
  }
  generator.skip("writerOpts", TEMPLATE_ADVICE);
  if (analyzer.peek("presetConfig") !== generator.peek("presetConfig")) analyzer.unneeded("presetConfig");

  const items = generator.table("presetConfig").tables("types");
  const visible = items ? visibleTypes(items) : PRESET_TYPES;
  const types = [...new Set(visible.map(({ type }) => type))].join(", ");
  const { rules, lowersBreaking } = readReleaseRules(analyzer);
  return [
    ...(rules.length > 0
      ? [{ found: "Rules decide which commits make a release (releaseRules).", config: { rules } }]
      : []),
    {
      found: `Only these commit types are listed (${items ? "presetConfig.types" : "the preset"}): ${types}.`,
      config: typeSettings(visible, (type) => DEFAULT_BUMPS.get(type) ?? "none"),
    },
    ...(lowersBreaking
      ? []
      : [{ found: "Below 1.0.0, a breaking change gives 1.0.0.", config: { majorBelowOne: true } }]),
  ];
}

/**
 * In semantic-release the highest of all matching rules wins, except that `release: false` cancels the matches before
 * it. In Trailnote the first match wins, so the rules after each `false` go before it, highest first.
 */
function readReleaseRules(analyzer: Options): { rules: Rule[]; lowersBreaking: boolean } {
  const runs: Rule[][] = [[]];
  let lowersBreaking = false;
  for (const item of analyzer.tables("releaseRules") ?? []) {
    const release = item.take("release", (value): value is unknown => value === false || BUMPS.includes(value));
    const bump = release === false || item.peek("release") === undefined ? "none" : (release as Bump | undefined);
    if (item.flag("breaking")) {
      if (bump === "major") continue;
      lowersBreaking = true;
      item.skipAll(
        "A breaking change always gives a major version, or a minor one below 1.0.0. To overrule that, pass --as.",
      );
      continue;
    }
    const subject = subjectPattern(item);
    if (bump === undefined || subject === undefined) item.skipAll('Write this as one of Trailnote\'s "rules".');
    else if (bump === "none") runs.unshift([], [{ subject, bump }]);
    else runs[0]?.push({ subject, bump });
  }
  const rules = runs.flatMap((run) => run.sort((a, b) => BUMPS.indexOf(a.bump) - BUMPS.indexOf(b.bump)));
  return { rules, lowersBreaking };
}

/** Undefined for a rule that tests anything but the subject, or that uses glob syntax beyond `*`, `?` and `{a,b}`. */
function subjectPattern(item: Options): string | undefined {
  if (item.keys().some((key) => !RULE_KEYS.includes(key))) return undefined;
  const globs = [
    item.text("type") ?? item.text("tag"),
    item.text("scope"),
    item.text("subject") ?? item.text("message"),
    item.text("header"),
  ];
  if (globs.some((glob) => /^!|[@+*?!]\(|[\\|]/.test(glob ?? ""))) return undefined;
  const [type, scope, text, header] = globs.map((glob) => glob && globToExpression(glob));
  if (item.flag("revert")) return "^[Rr]evert\\b";
  if (header !== undefined) return `^${header}$`;
  if (type === undefined && scope === undefined && text === undefined) return undefined;
  return typePattern(type ?? String.raw`\w+`, scope) + (text === undefined ? "" : `${text}$`);
}

function globToExpression(glob: string): string {
  return glob.replace(/\{([^{}]*)\}|\*+|[^\w ]/g, (token, choices?: string) => {
    if (choices !== undefined) return `(${choices.split(",").map(globToExpression).join("|")})`;
    return token.startsWith("*") ? ".*" : token === "?" ? "." : escapeRegExp(token);
  });
}
