import type { Version } from "@trailnote/core";
import type { HistorySource, PlanOptions } from "../options.js";
import type { ReleaseTag, ReleaseTags } from "./release-tags.js";

/** The branch that is being planned, and how it relates to the default branch. */
export interface CurrentBranch {
  /** Null for a commit that no branch points to. */
  readonly name: string | null;
  /** The numbers of the version line that its name states: `[1, 2]` for `1.2.x`. */
  readonly line: readonly number[] | null;
  readonly tip: string;
  readonly defaultName: string | null;
  /** The commits that the default branch has and this branch lacks. Empty on the default branch. */
  readonly behind: ReadonlySet<string>;
}

/** What the current branch means for one package's next version. */
export interface BranchLimits {
  /** Set on a maintenance branch: the next version must start with these numbers. */
  readonly line: { readonly branch: string; readonly numbers: readonly number[] } | null;
  /** The stable releases that the default branch has and this branch lacks, lowest first. */
  readonly lacking: readonly ReleaseTag[];
  readonly defaultBranch: string | null;
}

const LINE_WORD = "(?:releases?|rel|stable|maint|maintenance|support|lts|branch|version|series|fixes|line|main|master)";
const ENDING = `(?:[-_/]${LINE_WORD})?$`;
const LINE_NAMES = [
  // 1.x, v1.2.x, kite-1.38.x, 7-x
  String.raw`(?:^|[-_/@])v?(\d+(?:\.\d+)*)(?:\.x)+${ENDING}`,
  String.raw`^v?(\d+(?:[-_]\d+)?)[-_]x${ENDING}`,
  // release/25.12, 7-1-stable, v3
  String.raw`^(?:${LINE_WORD}[-_/]?)?v?(\d+(?:[-_.]\d+)?)${ENDING}`,
  // kite-1.2, but not issue-12
  String.raw`^[a-z]+-v?(\d+\.\d+)${ENDING}`,
].map((source) => new RegExp(source, "i"));

/** The numbers of the version line that a branch's name states. `release/1.2.0` names one version, not a line. */
function lineNamedBy(branch: string): number[] | null {
  const numbers = LINE_NAMES.map((pattern) => pattern.exec(branch)?.[1]).find(Boolean);
  return numbers?.split(/\D/).map(Number) ?? null;
}

/** Negative for a version below the line, 0 for a version on it, and positive for a version above it. */
export function compareToLine({ numbers }: Version, line: readonly number[]): number {
  return line.map((number, at) => (numbers[at] ?? 0) - number).find((difference) => difference !== 0) ?? 0;
}

const LOCAL = "refs/heads/";
const REMOTE = "refs/remotes/";
const USUAL_DEFAULTS = ["main", "master"];

const shortName = (ref: string): string => ref.replace(/^refs\/(?:heads|remotes\/[^/]+)\//, "");

/** Null for a tag, a commit or a range that has no base branch, since no release is made from those. */
export async function findCurrentBranch(history: HistorySource, options: PlanOptions): Promise<CurrentBranch | null> {
  const head = await plannedHead(history, options);
  if (!head?.id) return null;
  const tip = head.id;
  const stated = await remoteDefault(history, "origin");
  const isDefault = (name: string): boolean => (stated === null ? USUAL_DEFAULTS.includes(name) : name === stated);
  const onDefault = (name: string) => ({ name, line: lineNamedBy(name), tip, defaultName: name, behind: new Set([]) });
  if (head.ref && isDefault(shortName(head.ref))) return onDefault(shortName(head.ref));

  const branches = [...(await history.refs(LOCAL)), ...(await history.refs(REMOTE))];
  const otherRemote = branches
    .find(({ name }) => name.startsWith(REMOTE) && name.endsWith("/HEAD"))
    ?.name.split("/")[2];
  const defaultName =
    stated ??
    (otherRemote ? await remoteDefault(history, otherRemote) : null) ??
    USUAL_DEFAULTS.find((usual) => branches.some(({ name }) => shortName(name) === usual)) ??
    null;
  // CI often detaches HEAD at the tip of the branch that it builds.
  const refs = head.ref ? [head.ref] : branches.filter(({ id }) => id === tip).map(({ name }) => name);
  const names = refs.map(shortName).filter((name) => name !== "HEAD");
  if (defaultName !== null && names.includes(defaultName)) return onDefault(defaultName);

  const name = names.find(lineNamedBy) ?? names[0] ?? null;
  const defaultTips = branches.filter((branch) => shortName(branch.name) === defaultName).map(({ id }) => id);
  const behind = await commitsLacking(history, defaultTips, tip);
  return { name, line: lineNamedBy(name ?? ""), tip, defaultName, behind };
}

async function plannedHead(
  history: HistorySource,
  { revision = "HEAD", baseBranch }: PlanOptions,
): Promise<{ ref?: string | null; id: string | null } | null> {
  if (baseBranch !== undefined) {
    return { ref: LOCAL + baseBranch, id: await history.find(revision.split("..").at(-1) || "HEAD") };
  }
  if (revision === "HEAD") return history.head();
  if (/[~^:{]|\.\./.test(revision) || (await history.find(`refs/tags/${revision}`)) !== null) return null;
  for (const ref of revision.startsWith("refs/") ? [revision] : [LOCAL + revision, REMOTE + revision]) {
    const id = ref.startsWith(LOCAL) || ref.startsWith(REMOTE) ? await history.find(ref) : null;
    if (id !== null) return { ref, id };
  }
  return null;
}

async function remoteDefault(history: HistorySource, remote: string): Promise<string | null> {
  const name = `${REMOTE}${remote}/HEAD`;
  const { ref } = await history.head(name);
  return ref?.startsWith(REMOTE) && ref !== name ? shortName(ref) : null;
}

async function commitsLacking(history: HistorySource, include: readonly string[], tip: string): Promise<Set<string>> {
  const commits = include.length === 0 ? [] : await history.range({ include, exclude: [tip] });
  return new Set(commits.map(({ id }) => id));
}

/**
 * Adds the limits that the branch sets for each package. On a maintenance branch, the releases of higher lines and of
 * the default branch stop counting, so that the next version follows the branch's own last release.
 */
export async function onBranch<Tags extends ReleaseTags>(
  history: HistorySource,
  branch: CurrentBranch | null,
  packages: readonly Tags[],
): Promise<(Tags & { readonly limits: BranchLimits })[]> {
  const { name, line, behind, defaultName: defaultBranch = null } = branch ?? {};
  const tagged = line ? packages.flatMap(({ tags }) => tags.map(({ commit }) => commit)) : [];
  const commits: string[] = [];
  for (const id of new Set(tagged)) if (await history.commitOrNull(id)) commits.push(id);
  const elsewhere = branch ? await commitsLacking(history, commits, branch.tip) : new Set<string>();

  return packages.map((pkg) => {
    const lacking = pkg.tags.filter(({ isStable, commit }) => isStable && behind?.has(commit));
    const unlimited = { ...pkg, limits: { line: null, lacking, defaultBranch } };
    if (!name || !line) return unlimited;
    const isAbove = ({ version }: ReleaseTag): boolean => compareToLine(version, line) > 0;
    // In a monorepo, a branch such as `1.x` is named for some of the packages only.
    const last = pkg.tags.findLast(({ commit }) => !elsewhere.has(commit));
    const isNamedForIt = packages.length === 1 || (last && compareToLine(last.version, line) === 0);
    const hasLine = pkg.tags.some(({ version }) => compareToLine(version, line) === 0);
    if (!isNamedForIt || !hasLine || !pkg.tags.some(isAbove)) return unlimited;

    const isForeign = (tag: ReleaseTag): boolean =>
      elsewhere.has(tag.commit) && (isAbove(tag) || lacking.includes(tag));
    return {
      ...pkg,
      tags: pkg.tags.filter((tag) => !isForeign(tag)),
      skippedTags: [...pkg.skippedTags, ...pkg.tags.filter(isForeign)],
      limits: { line: { branch: name, numbers: line }, lacking, defaultBranch },
    };
  });
}
