import { existsSync } from "node:fs";
import path from "node:path";
import { compileGlob, TrailnoteError } from "@trailnote/core";
import type { History } from "@trailnote/history";
import type { GitArguments, GitFlag } from "../git-flags.js";

/** A commit that is named on the command line, and from which the walk starts. */
export interface Start {
  readonly id: string;
  /** The name that the user gave it, for `%S`. */
  readonly source: string;
  readonly isExcluded: boolean;
  /** Whether it is the `a` of `a...b`. */
  readonly isLeft?: boolean;
}

const REF_FLAGS = new Map([
  ["all", ""],
  ["glob", ""],
  ["branches", "refs/heads/"],
  ["tags", "refs/tags/"],
  ["remotes", "refs/remotes/"],
]);

/**
 * Returns the revisions, in order, and the paths. Without `--`, the paths begin at the first argument that is a path
 * and not a revision.
 */
export async function readStarts(
  history: History,
  { flags, rest, cwd }: GitArguments,
): Promise<{ starts: Start[]; paths: string[] }> {
  const groups: Start[][] = [];
  const paths: string[] = [];
  let isNegated = false;
  let excluded: string[] = [];
  const add = (starts: Start[]): void =>
    void groups.push(isNegated ? starts.map((start) => ({ ...start, isExcluded: !start.isExcluded })) : starts);
  const isPath = (word: string): boolean =>
    rest === null && (/^:[!^(/]|^[^{]*[*?[]/.test(word) || existsSync(path.resolve(cwd, word)));

  for (const flag of flags) {
    const { name, value = "" } = flag;
    if (name === "not") isNegated = !isNegated;
    else if (name === "exclude") excluded.push(value);
    else if (REF_FLAGS.has(name)) {
      add(await refStarts(history, flag, excluded));
      excluded = [];
    } else if (name === "" && paths.length > 0) {
      if (!isPath(value)) {
        throw new TrailnoteError(
          "no-file",
          `the path ${value} does not exist`,
          'Put revisions first, and paths after "--".',
        );
      }
      paths.push(value);
    } else if (name === "") {
      try {
        if (value === "..") await history.resolve(value);
        add(await revisionStarts(history, value, flags));
      } catch (error) {
        if (!(error instanceof TrailnoteError && error.code === "unknown-revision" && isPath(value))) throw error;
        paths.push(value);
      }
    }
  }
  if (groups.length === 0) groups.push(await revisionStarts(history, "HEAD", flags));
  return { starts: groups.flat(), paths: [...paths, ...(rest ?? [])] };
}

async function revisionStarts(history: History, word: string, flags: readonly GitFlag[]): Promise<Start[]> {
  // `walkReflogs` parses the selector itself, because it may be a date.
  const walksReflogs = flags.some(({ name }) => name === "walk-reflogs");
  const revision = walksReflogs ? word.replace(/@\{(?!-|u(pstream)?\})[^}]*\}$/i, "") || "HEAD" : word;
  const { include, exclude = [] } = await history.resolveRange([revision]);
  const [, left, dots, right] = /^(?!:\/)([^{]*?(?:\{[^}]*\}[^{]*?)?)(\.\.\.?)(.*)$/s.exec(word) ?? [];
  const single = word.replace(/\^(@|!|-\d*)$/, "");
  const names = dots ? [left || "HEAD", right || "HEAD"] : [single];
  const bottoms = dots === "..." ? await withoutAncestors(history, exclude) : exclude;
  return [
    ...bottoms.map((id) => ({
      id,
      source: dots === "..." ? id : (names[0] ?? "").replace(/^\^/, ""),
      isExcluded: true,
    })),
    ...include.map((id, at) => {
      const isLeft = dots === "..." && at === 0;
      return { id, source: names.at(isLeft ? 0 : -1) ?? "", isExcluded: false, isLeft };
    }),
  ];
}

async function withoutAncestors(history: History, ids: readonly string[]): Promise<readonly string[]> {
  if (ids.length < 2) return ids;
  const parents = await Promise.all(ids.map(async (id) => (await history.commit(id)).parents));
  return (await history.range({ include: ids, exclude: parents.flat() })).map(({ id }) => id);
}

async function refStarts(history: History, { name, value }: GitFlag, excluded: readonly string[]): Promise<Start[]> {
  const prefix = REF_FLAGS.get(name) ?? "";
  const pattern = name === "glob" && !value?.startsWith("refs/") ? `refs/${value}` : (value ?? "*");
  const isWanted = compileGlob(/[*?[\\]/.test(pattern) ? pattern : pattern.replace(/\/?$/, "/*"));
  const unwanted = excluded.map(compileGlob);
  const head = name === "all" && (await history.head()).id;
  const refs = [...(await history.refs(prefix)), ...(head ? [{ name: "HEAD", peeled: head }] : [])];
  const starts: Start[] = [];
  for (const { name, peeled } of refs) {
    const source = name.slice(prefix.length);
    if (!isWanted(source) || unwanted.some((test) => test(source))) continue;
    if (await history.commitOrNull(peeled)) starts.push({ id: peeled, source, isExcluded: false });
  }
  return starts;
}
