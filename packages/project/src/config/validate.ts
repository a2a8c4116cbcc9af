import { messageOf, type Plugin, TrailnoteError } from "@trailnote/core";
import { settingProblems } from "@trailnote/release";
import { closest, distance } from "fastest-levenshtein";
import * as v from "valibot";
import type { BuiltIns } from "./built-ins.js";
import type { Config } from "./schema.js";

type Issue = v.BaseIssue<unknown> & { readonly isWarning?: boolean };

interface Problem {
  readonly message: string;
  /** The configuration loads in spite of it. */
  readonly isWarning?: boolean | undefined;
}

/** Where the problems of one configuration are reported. */
export interface ConfigReport {
  /** What to call the configuration. */
  readonly source: string;
  warn?: ((message: string) => void) | undefined;
}

/** The first release accepted a list in place of an object below these settings. */
const ONCE_TOOK_LISTS = ["builtins", "links", "packages", "plugins"];

/** Validates a configuration, and reports all of its problems in one error. */
export async function validateConfig(written: unknown, builtIns: BuiltIns, report: ConfigReport): Promise<Config> {
  const { issues = [], output } = v.safeParse(await builtIns.schema(), written);
  const lists = listsTakenForObjects(written, output, []).map((keys) => ({
    message: `${nameOf(keys)} must be an object, not a list`,
    isWarning: keys.length > 1 && ONCE_TOOK_LISTS.includes(keys[0] ?? ""),
  }));
  const syntax = (await syntaxProblems(written ?? {})).map((message) => ({ message }));
  reportProblems([...lists, ...issues.flatMap((issue) => describe(issue, [])), ...syntax], report);
  return written as Config;
}

/**
 * Checks the settings that name what plugins declare. If a built-in plugin's option names an unknown section, this
 * warns and returns the configuration without that option, which must then be loaded and checked in its place.
 */
export function validateAgainstPlugins(
  config: Config,
  plugins: readonly Plugin[],
  report: ConfigReport,
): Config | undefined {
  // The message of each of these errors starts with the name of its setting.
  const errors = settingProblems({ ...config, plugins });
  for (const error of errors) {
    const [, name] = /^(builtins\..*) names the unknown section/s.exec(error.message) ?? [];
    const reduced = name === undefined ? config : (without(config, name) as Config);
    if (reduced === config) continue;
    reportProblems([{ message: `${error.message}, so it is ignored. ${error.remedy}`, isWarning: true }], report);
    return reduced;
  }
  const ecosystems = plugins.flatMap((plugin) => Object.keys(plugin.ecosystems ?? {}));
  const unknown = (config.ecosystems ?? []).filter((name) => !ecosystems.includes(name));
  reportProblems(
    [
      ...errors.map((error) => ({ message: withRemedy(error), isWarning: error.message.startsWith("links.url ") })),
      ...unknown.map((name) => ({
        message: `"${name}" is not a known ecosystem. Expected one of: ${ecosystems.join(", ")}`,
      })),
    ],
    report,
  );
  return undefined;
}

/** A copy of the table without the setting of this dotted name, or the table itself if it has no such setting. */
function without(table: unknown, name: string): unknown {
  if (typeof table !== "object" || table === null) return table;
  const entries = Object.entries(table);
  // The last key may hold dots of its own.
  if (Object.hasOwn(table, name)) return Object.fromEntries(entries.filter(([key]) => key !== name));
  const [key, inner] = entries.find(([key]) => name.startsWith(`${key}.`)) ?? [];
  if (key === undefined) return table;
  const reduced = without(inner, name.slice(key.length + 1));
  return reduced === inner ? table : { ...table, [key]: reduced };
}

function reportProblems(problems: readonly Problem[], { source, warn }: ConfigReport): void {
  for (const { message, isWarning } of problems) if (isWarning) warn?.(`in ${source}, ${message}`);
  const errors = problems.filter(({ isWarning }) => !isWarning).map(({ message }) => `  ${message}`);
  if (errors.length === 0) return;
  throw new TrailnoteError(
    "bad-config",
    `${source} is not valid:\n${errors.join("\n")}`,
    "Fix the settings named above.",
  );
}

const withRemedy = (error: unknown): string =>
  [messageOf(error), ...(error instanceof TrailnoteError ? [error.remedy] : [])].join("\n").replaceAll("\n", "\n    ");

const nameOf = (keys: readonly string[]): string => keys.join(".") || "the configuration";

/** valibot accepts a list where it expects an object, and converts it. This returns the keys of each such list. */
function listsTakenForObjects(input: unknown, output: unknown, keys: string[]): string[][] {
  if (input === output || typeof input !== "object" || input === null || typeof output !== "object") return [];
  if (Array.isArray(input) && !Array.isArray(output)) return [keys];
  return Object.entries(input).flatMap(([key, value]) =>
    listsTakenForObjects(value, (output as Record<string, unknown> | null)?.[key], [...keys, key]),
  );
}

/** Compiles the regular expressions and formats. Their types are not validated yet, so any may have the wrong type. */
async function syntaxProblems(config: Config): Promise<string[]> {
  const problems: string[] = [];
  const attempt = (where: string, compile: () => unknown): void => {
    try {
      compile();
    } catch (error) {
      problems.push(`${where}: ${withRemedy(error)}`);
    }
  };
  const { references } = config.links || {};
  for (const source of Object.keys(references ?? {})) {
    attempt("links.references", () => new RegExp(source));
  }
  for (const setting of ["entryFormat", "headingFormat"] as const) {
    const format = config[setting];
    if (typeof format !== "string") continue;
    const { compileSetting } = await import("./format-settings.js");
    attempt(setting, () => compileSetting(setting, format));
  }
  return problems;
}

function describe(issue: Issue, above: readonly string[]): Problem[] {
  const keys = [...above, ...(issue.path ?? []).map(({ key }) => String(key))];
  // If one choice of a union matched far enough to fail at a key, that is the choice that the user meant.
  const deeper = issue.issues?.filter(({ path }) => path !== undefined) ?? [];
  if (deeper.length > 0) return deeper.flatMap((inner) => describe(inner, keys));
  return [{ message: `${nameOf(keys)} ${whatIsWrong(issue, keys.at(-1) ?? "")}`, isWarning: issue.isWarning }];
}

function whatIsWrong(issue: Issue, key: string): string {
  if (issue.type === "never") {
    const known = (issue.requirement ?? []) as string[];
    const near = closest(key, known);
    const isNear = near !== undefined && distance(key.toLowerCase(), near.toLowerCase()) <= 3;
    return `is not a setting${isNear ? `. Did you mean ${near}?` : ` here. Expected one of: ${known.join(", ")}`}`;
  }
  if (issue.kind !== "schema") return issue.message;
  return issue.input === undefined ? "is missing" : `must be ${issue.expected}, not ${issue.received}`;
}
