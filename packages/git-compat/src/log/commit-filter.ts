import { type Commit, type Identity, TrailnoteError } from "@trailnote/core";
import type { GitConfig, History } from "@trailnote/history";
import type { NoteReader, ReflogStep } from "@trailnote/project";
import { loadMailmap } from "@trailnote/project";
import { type GitFlag, integerOf, isOn, valuesOf } from "../git-flags.js";
import { compilePattern, type PatternSyntax } from "./compile-pattern.js";

/**
 * Patterns are matched against the text that would be shown, so the search needs the same mailmap and notes as the
 * output.
 */
export interface SearchOptions {
  readonly useMailmap: boolean;
  readonly notesOf: NoteReader | undefined;
}

export type CommitFilter<Candidate> = (candidate: Candidate) => boolean | Promise<boolean>;

interface Filtered {
  readonly commit: Commit;
  readonly parents: readonly string[];
  readonly isLeft: boolean;
  readonly reflog?: ReflogStep;
}

const SYNTAX_FLAGS = new Map<string, PatternSyntax>([
  ["basic-regexp", "basic"],
  ["extended-regexp", "extended"],
  ["fixed-strings", "fixed"],
]);

/**
 * Builds a filter from the flags that look at one commit at a time: its parents, its side of a range, its people and
 * its message.
 */
export async function commitFilter(
  history: History,
  flags: readonly GitFlag[],
  { useMailmap, notesOf }: SearchOptions,
): Promise<CommitFilter<Filtered>> {
  const patterns = (name: string): RegExp[] =>
    valuesOf(flags, name)
      .flatMap((pattern) => pattern.split("\n"))
      .map((pattern) => compilePattern(pattern, syntaxOf(flags, history.config), isOn(flags, "regexp-ignore-case")));
  const [authors, committers] = [patterns("author"), patterns("committer")];
  const [messages, entries] = [patterns("grep"), patterns("grep-reflog")];
  if (entries.length > 0 && !isOn(flags, "walk-reflogs")) {
    throw new TrailnoteError("bad-usage", "--grep-reflog works only when walking a reflog", "Add -g.");
  }
  const mailmap = useMailmap && authors.length + committers.length > 0 ? await loadMailmap(history) : undefined;
  const isBy = (person: Identity, wanted: readonly RegExp[]): boolean => {
    if (wanted.length === 0) return true;
    const { name, email } = mailmap?.(person) ?? person;
    return wanted.some((pattern) => pattern.test(`${name} <${email}>`));
  };

  const parentLimit = (name: string, shorthand: string, shorthandLimit: number): number => {
    const flag = flags.findLast((one) => one.name === name || one.name === shorthand);
    return !flag?.isOn ? -1 : flag.name === shorthand ? shorthandLimit : integerOf(flag);
  };
  const [fewest, most] = [parentLimit("min-parents", "merges", 2), parentLimit("max-parents", "no-merges", 1)];
  const [leftOnly, rightOnly] = [isOn(flags, "left-only"), isOn(flags, "right-only")];
  const [needsAll, isInverted = false] = [isOn(flags, "all-match"), isOn(flags, "invert-grep")];

  const hasMessage = async ({ id, message }: Commit): Promise<boolean> => {
    // Git searches the empty line above the message too.
    const texts = [`\n${message}`, ...((await notesOf?.(id)) ?? []).map(({ text }) => text)];
    const lines = texts.flatMap((text) => (text === "" ? [] : text.replace(/\n$/, "").split("\n")));
    const isFound = (pattern: RegExp): boolean => lines.some((line) => pattern.test(line));
    return isInverted ? !messages.some(isFound) : needsAll ? messages.every(isFound) : messages.some(isFound);
  };

  return ({ commit, parents, isLeft, reflog }) =>
    parents.length >= fewest &&
    (most < 0 || parents.length <= most) &&
    !(isLeft ? rightOnly : leftOnly) &&
    isBy(commit.author, authors) &&
    isBy(commit.committer, committers) &&
    (entries.length === 0 || entries.some((pattern) => pattern.test(reflog?.entry.message ?? ""))) &&
    (messages.length === 0 || hasMessage(commit));
}

function syntaxOf(flags: readonly GitFlag[], config: GitConfig): PatternSyntax {
  const flagged = SYNTAX_FLAGS.get(flags.findLast(({ name }) => SYNTAX_FLAGS.has(name))?.name ?? "");
  const configured = flagged ?? config.get("grep.patternType") ?? "default";
  if (configured === "basic" || configured === "extended" || configured === "fixed") return configured;
  if (configured === "default") return config.getBoolean("grep.extendedRegexp") ? "extended" : "basic";
  throw new TrailnoteError("bad-git-config", `log does not support grep.patternType "${configured}"`, "Add -E or -F.");
}
