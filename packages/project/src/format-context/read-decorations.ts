import { compileGlob, type Decoration } from "@trailnote/core";
import type { History } from "@trailnote/history";

/** The combined effect of `--decorate-refs`, `--decorate-refs-exclude` and `--clear-decorations`. */
export interface RefChoice {
  readonly wanted?: readonly string[];
  readonly unwanted?: readonly string[];
  readonly isCleared?: boolean;
}

const KINDS: readonly [prefix: string, kind: Decoration["kind"]][] = [
  ["refs/heads/", "branch"],
  ["refs/remotes/", "remoteBranch"],
  ["refs/tags/", "tag"],
];
const DEFAULT_REFS = ["HEAD", "refs/heads", "refs/remotes", "refs/tags", "refs/stash", "refs/replace"];

/**
 * Returns the names that point to each commit, in git's order: HEAD first, then the refs in reverse alphabetical order.
 */
export async function readDecorations(
  history: History,
  choice: RefChoice,
  hasFullNames: boolean,
): Promise<ReadonlyMap<string, readonly Decoration[]>> {
  const isShown = refFilter(history, choice);
  const decorations = new Map<string, Decoration[]>();
  const add = (id: string, decoration: Decoration): void => {
    if (!decorations.get(id)?.push(decoration)) decorations.set(id, [decoration]);
  };
  const decorationOf = (ref: string): Decoration => {
    const [prefix = "", kind = ref === "refs/stash" ? "stash" : "other"] =
      KINDS.find(([prefix]) => ref.startsWith(prefix)) ?? [];
    return { kind, name: hasFullNames ? ref : ref.slice(prefix.length) };
  };

  for (const id of history.shallow) add(id, { kind: "grafted", name: "grafted" });
  const head = await history.head();
  const current = isShown("HEAD") && head.ref?.startsWith("refs/heads/") && isShown(head.ref) ? head.ref : null;
  if (head.id && isShown("HEAD")) {
    add(head.id, { kind: "HEAD", name: "HEAD", ...(current && { branch: decorationOf(current).name }) });
  }
  const replaces =
    process.env.GIT_NO_REPLACE_OBJECTS === undefined && history.config.getBoolean("core.useReplaceRefs") !== false;
  for (const { name, peeled } of (await history.refs()).toReversed()) {
    if (name === current || !isShown(name)) continue;
    if (!name.startsWith("refs/replace/")) add(peeled, decorationOf(name));
    else if (replaces) add(name.slice("refs/replace/".length), { kind: "grafted", name: "replaced" });
  }
  return decorations;
}

function refFilter(
  { config }: History,
  { wanted = [], unwanted = [], isCleared }: RefChoice,
): (ref: string) => boolean {
  const hidden = config.getAll("log.excludeDecoration");
  const showsAll = isCleared || unwanted.length + hidden.length > 0 || config.get("log.initialDecorationSet") === "all";
  const [isWanted, isUnwanted, isHidden, isDefault] = [
    anyOf(wanted),
    anyOf(unwanted),
    anyOf(hidden),
    anyOf(DEFAULT_REFS),
  ];
  return (ref) => {
    if (isUnwanted(ref)) return false;
    return wanted.length > 0 ? isWanted(ref) : !isHidden(ref) && (showsAll || isDefault(ref));
  };
}

/** A pattern without a wildcard matches that ref and all the refs below it. */
function anyOf(patterns: readonly string[]): (ref: string) => boolean {
  const tests = patterns.map((given) => {
    const pattern = (given === "HEAD" || given.startsWith("refs/") ? given : `refs/${given}`).replace(/\/$/, "");
    return /[*?[\\]/.test(pattern) ? compileGlob(pattern) : (ref: string) => `${ref}/`.startsWith(`${pattern}/`);
  });
  return (ref) => tests.some((test) => test(ref));
}
