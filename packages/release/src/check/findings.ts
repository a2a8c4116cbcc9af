import { type FoundTrailer, type PluginTrailer, parseVersion } from "@trailnote/core";
import { quoteTrailer } from "../classify/describe.js";
import { mergeFacts } from "../classify/merge-facts.js";
import type { ReadMessage } from "../commit-record.js";
import { revertsInPassing } from "../messages/reverts.js";
import { mainKeyOf, type PluginRegistry } from "../plugins/registry.js";
import { hasBlankLine, type InspectedTrailer, inspect } from "./inspect.js";

export interface Finding {
  readonly rule:
    | "unseen"
    | "unindented"
    | "in-title"
    | "in-prose"
    | "quoted"
    | "misspelt"
    | "bad-value"
    | "hidden-note"
    | "missing"
    | "no-entry"
    | "ignored";
  /** Only an error fails a check. */
  readonly severity: "error" | "warning";
  /** The line number in the message, counting from 1. */
  readonly line: number;
  readonly message: string;
  /** Whether `fix` can correct it. */
  readonly fixable: boolean;
}

type Unplaced = Omit<Finding, "line">;

const error = (rule: Finding["rule"], message: string, fixable = false): Unplaced => ({
  rule,
  severity: "error",
  message,
  fixable,
});
const warning = (rule: Finding["rule"], message: string): Unplaced => ({
  rule,
  severity: "warning",
  message,
  fixable: false,
});

/** Splits a requirement such as `A|B` into its keys, any one of which satisfies it. */
export const choicesIn = (requirement: string): string[] => requirement.split("|").map((key) => key.trim());

interface Requirements {
  readonly requiredTrailers?: readonly string[] | undefined;
  /** The trailers that corrections and `collect` hooks have given the commit. */
  readonly corrected?: readonly PluginTrailer[];
  readonly isRelease?: boolean;
  /** If the tags are not available to identify the scheme, a version in any scheme is accepted. */
  readonly readVersion?: typeof parseVersion;
}

export function findingsOf(
  parsed: ReadMessage,
  plugins: PluginRegistry,
  { requiredTrailers = [], corrected = [], isRelease = false, readVersion = parseVersion }: Requirements = {},
): Finding[] {
  const { commit } = parsed;
  const required = requiredTrailers.map(choicesIn);
  const replaced = new Set(corrected.map(({ key }) => mainKeyOf(key, plugins)));
  const isUncorrected = (key: string): boolean => replaced.size === 0 || !replaced.has(mainKeyOf(key, plugins));
  const statements = parsed.statements.filter(({ trailer }) => !trailer || isUncorrected(trailer.key));
  const { message } = commit;
  const trailers = inspect(commit, plugins, required.flat());
  const lastParagraph = message.trimEnd().lastIndexOf("\n\n");
  const findings: Finding[] = [];
  const lines = new Map<string, number>();
  let line = 1;
  let counted = 0;
  for (const trailer of trailers) {
    for (; counted < trailer.start; counted++) if (message[counted] === "\n") line++;
    if (trailer.declared) lines.set(`${trailer.key}:${trailer.value}`, line);
    const finding = misplacement(trailer, message, lastParagraph);
    if (finding && isUncorrected(trailer.meant ?? trailer.key)) findings.push({ ...finding, line });
  }

  const { hiddenBy } = mergeFacts({ ...parsed, statements }, plugins);
  for (const { trailer, facts } of statements) {
    if (facts.version === undefined && !facts.problem && !(facts.note && hiddenBy)) continue;
    const at = { line: (trailer && lines.get(`${trailer.key}:${trailer.value}`)) ?? 1 };
    const isBadVersion = facts.version !== undefined && !readVersion(facts.version.trim().replace(/^v/i, ""));
    const problem = isBadVersion ? `"${facts.version}" is not a version` : facts.problem;
    if (problem) findings.push({ ...error("bad-value", trailer ? `${trailer.key}: ${problem}` : problem), ...at });
    if (facts.note && hiddenBy) {
      const cause = hiddenBy.trailer ? `"${quoteTrailer(hiddenBy.trailer)}"` : `the ${hiddenBy.plugin} plugin`;
      findings.push({ ...warning("hidden-note", `this note will not be listed: ${cause} hides the commit`), ...at });
    }
  }

  for (const keys of required.length > 0 && (isRelease || isExempt(parsed)) ? [] : required) {
    if (keys.some((key) => !isUncorrected(key) || trailers.some((trailer) => meets(trailer, key, plugins)))) continue;
    findings.push({ ...error("missing", `a ${keys.join(" or ")} trailer is required`), line: 1 });
  }
  return findings.sort((a, b) => a.line - b.line);
}

function misplacement(trailer: InspectedTrailer, message: string, lastParagraph: number): Unplaced | undefined {
  const { key, meant, matters, declared, place, git, start, isBlank } = trailer;
  if (meant) return error("misspelt", `${key} is not a known key. Did you mean ${meant}?`, true);
  if (!matters) return undefined;
  if (place === "title") return error("in-title", `${key} is part of the title. Put a blank line above it`, true);
  if (place === "quoted") {
    const why = git === "none" ? "a code block above it is never closed" : "it is in quoted text, though git sees it";
    return declared ? warning("quoted", `${key} is not read: ${why}`) : undefined;
  }
  if (place === "prose") {
    return declared
      ? warning("in-prose", `${key} is read as prose here. If it is a trailer, move it to the last paragraph`)
      : undefined;
  }
  if (hasBlankLine(trailer))
    return warning("unseen", `git will not see all of ${key}, because it has a blank line. Trailnote still reads it`);
  if (git === "part")
    return error("unindented", `git sees only the start of ${key}. Indent the lines that continue it`, true);
  // An empty "Release notes:" is a heading in the prose, and says nothing that could be lost.
  if (git === "all" || (isBlank && start < lastParagraph)) return undefined;
  return error("unseen", `git will not see ${key}: ${whyUnseen(trailer, message, lastParagraph)}`, true);
}

function whyUnseen({ start, end, qualifier }: FoundTrailer, message: string, lastParagraph: number): string {
  const text = message.slice(start, end).trimEnd();
  if (qualifier !== null) return "a key cannot hold parentheses";
  if (/^[\w-]+[ \t]+(?:[^\s:]*[#!\d]|https?:)/.test(text)) return "it has no colon";
  if (!/^[A-Za-z\d-]+[ \t]*:/.test(text)) return "a key can hold only letters, digits and hyphens";
  if (start < lastParagraph) return "it is not in the last paragraph";
  return /\n\S/.test(text)
    ? "the lines that continue it are not indented"
    : "its paragraph has a line that is not a trailer";
}

function meets({ key, value, place }: FoundTrailer, wanted: string, plugins: PluginRegistry): boolean {
  return place === "body" && value !== "" && mainKeyOf(key, plugins) === mainKeyOf(wanted, plugins);
}

/** Whether a tool wrote the message, or it will be squashed away. Such messages do not need the required trailers. */
function isExempt({ commit, reverts, fixup }: ReadMessage): boolean {
  const isMerge =
    commit.parents.length > 1 ||
    (commit.id === "" && /^Merge (?:branch|remote-tracking|tag|pull|commit)/.test(commit.message));
  const isOnlyRevert = reverts.length > 0 && !revertsInPassing(commit.message);
  return isMerge || fixup !== undefined || isOnlyRevert;
}
