import { semanticForm } from "@trailnote/core";
import type { Settings } from "@trailnote/project";
import type { Entry, NextRelease, Release } from "@trailnote/release";
import inc from "semver/functions/inc.js";
import type { ChangesetPackage } from "./changeset-set-up.js";

const LEVELS = ["patch", "minor", "major"] as const;
type Level = (typeof LEVELS)[number];

/** One package's unreleased work. */
export interface UnreleasedWork {
  readonly target: ChangesetPackage;
  readonly next: NextRelease;
  /** The commits that Changesets has not versioned yet, or null if that is all of them. */
  readonly counted: ReadonlySet<string> | null;
}

/** The bump that one entry requests for one package. */
export interface BumpRequest {
  readonly work: UnreleasedWork;
  /** The oldest of the entry's commits. */
  readonly commit: string;
  /** Null for a commit that requests a bump but hides its entry. */
  readonly entry: Entry | null;
  readonly level: Level;
}

const rank = (bump: string): number => LEVELS.indexOf(bump as Level);

/**
 * Returns the bump requests for a group of packages that share a version, or for a single package. Changesets
 * understands only bump levels, so the levels are lowered or raised until Changesets would reach the same version as
 * Trailnote.
 */
export function bumpRequestsOf(
  group: readonly UnreleasedWork[],
  { majorBelowOne = false, minorBelowOne = true }: Pick<Settings, "majorBelowOne" | "minorBelowOne">,
  warn: (message: string) => void,
): BumpRequest[] {
  const requests = group.flatMap((work) => {
    const isBelowOne = work.target.version.startsWith("0.");
    return requestsFromCommits(work).map((request) => {
      const isFeatureAPatch = isBelowOne && !minorBelowOne && request.level === "minor";
      const ceiling = levelFor(work) ?? (isFeatureAPatch ? "patch" : isBelowOne && !majorBelowOne ? "minor" : "major");
      return rank(request.level) > rank(ceiling) ? { ...request, level: ceiling } : request;
    });
  });
  const top = requests.reduce<BumpRequest | undefined>(
    (a, b) => (a && rank(a.level) >= rank(b.level) ? a : b),
    undefined,
  );
  if (!top) return requests;

  const { target, next, counted } = top.work;
  const needed = levelFor(top.work);
  if (needed === undefined && counted === null) {
    const theirs = inc(target.version, top.level);
    warn(
      `Changesets will take ${target.name} from ${target.version} to ${theirs}, but according to its tags the next version is ${next.release.version}`,
    );
  }
  return requests.map((request) => (request === top && needed ? { ...request, level: needed } : request));
}

/** Returns the bump level that leads from the manifest's version to the planned one, if there is such a level. */
function levelFor({ target, next, counted }: UnreleasedWork): Level | undefined {
  const planned = semanticForm(next.release.version ?? "");
  return counted ? undefined : LEVELS.find((level) => inc(target.version, level) === planned);
}

function requestsFromCommits(work: UnreleasedWork): BumpRequest[] {
  const { release, causes } = work.next;
  const counts = (commit: string): boolean => work.counted?.has(commit) ?? true;
  const asked = new Map(causes.filter(({ commit }) => counts(commit)).map(({ commit, bump }) => [commit, rank(bump)]));
  const requests: BumpRequest[] = [];
  const unlisted = new Map(asked);
  for (const entry of entriesOf(release)) {
    const level = LEVELS[entry.commits.reduce((most, commit) => Math.max(most, asked.get(commit) ?? -1), -1)];
    if (level) requests.push({ work, commit: entry.commits.at(-1) ?? "", entry, level });
    for (const commit of entry.commits) unlisted.delete(commit);
  }
  for (const [commit, at] of unlisted) requests.push({ work, commit, entry: null, level: LEVELS[at] ?? "patch" });

  // `Release-as` can ask for a version when no commit asks for a bump.
  const [newest] = release.commits;
  if (requests.length > 0 || !work.next.isForced || newest === undefined || !counts(newest)) return requests;
  const entry = entriesOf(release).find(({ commits }) => commits.includes(newest)) ?? null;
  return [{ work, commit: newest, entry, level: "patch" }];
}

function entriesOf({ sections }: Release): Entry[] {
  return sections.flatMap(({ entries }) => entries);
}
