import type { Config, PresetName } from "@trailnote/built-ins";
import { type Commit, subjectOf } from "@trailnote/core";
import type { History } from "@trailnote/history";
import type { Discovery } from "./discovery.js";
import { percent } from "./text.js";

/** How far back to look along first parents, and into each merged branch. */
const LINE_LENGTH = 500;
const BRANCH_LENGTH = 10;
const FEWEST_FOR_A_HABIT = 20;
const MOST_UNTITLED = 0.1;

export interface Sample {
  readonly line: readonly Commit[];
  readonly branches: readonly Commit[];
}

export async function sampleHistory(history: History, tip: string): Promise<Sample> {
  const seen = new Set<string>();
  async function follow(from: string | undefined, most: number): Promise<Commit[]> {
    const commits: Commit[] = [];
    for (let id = from; id !== undefined && !seen.has(id) && commits.length < most; id = commits.at(-1)?.parents[0]) {
      seen.add(id);
      commits.push(await history.commit(id));
    }
    return commits;
  }
  const line = await follow(tip, LINE_LENGTH);
  const branches: Commit[] = [];
  for (const { parents } of line) branches.push(...(await follow(parents[1], BRANCH_LENGTH)));
  return { line, branches };
}

const CONVENTIONAL = /^(?:feat|fix|perf|chore|ci|docs|refactor|style|test|build|release)(?:\([^()]*\))?!?: /i;
const HOUSEKEEPING = String.raw`^(chore|ci|test|style)(\(.*\))?: `;
const AREA = /^[\w./-]+: /;
const STATES_BUMP =
  /^(?:(?:feat|fix|perf)(?:\([^()]*\))?!?: |(?:Changelog|Release-notes?|Fixes|Sem-?Ver|Milestone|Breaking[- ]change):)/im;
const STATES_NOTE = /\n(?:Changelog|Release-notes?|Sem-?Ver|Breaking[- ]change):/i;
const FORGE_MERGE = /^Merge pull request |^Merged in |\nSee merge request /;
/** A forge may be set to give a merge commit the pull request's title, as it does for a squash. */
const isMergedPullRequest = ({ message, parents }: Commit): boolean =>
  FORGE_MERGE.test(message) || (parents.length > 1 && /\(#\d+\)$/.test(subjectOf(message)));
/** A maintainer's summary of a branch, above the list of its commits that `git merge --log` makes. */
const isSummedUp = (message: string): boolean => /^Merge .*\n\n[^*\s]/.test(message) && /^\* \S+:/m.test(message);

interface Sign {
  readonly preset: PresetName;
  /** The share of commits that must show it. */
  readonly least: number;
  readonly what: string;
  test(message: string): boolean;
}

/** The first sign that enough commits show decides the preset. */
const SIGNS: readonly Sign[] = [
  {
    preset: "milestoner",
    least: 0.8,
    what: "begin with Added, Updated, Fixed, Removed or Refactored",
    test: (message) => /^(?:Added|Updated|Fixed|Removed|Refactored) /.test(message),
  },
  { preset: "gerrit", least: 0.5, what: "have Release-Notes", test: (message) => /\nRelease-Notes:/i.test(message) },
  {
    preset: "openstack",
    least: 0.05,
    what: "have Sem-Ver or Closes-Bug",
    test: (message) => /\n(?:Sem-Ver|Closes-Bug):/i.test(message),
  },
  {
    preset: "gitlab",
    least: 0.2,
    what: "have a Changelog category and no note",
    test: (message) => /\nChangelog: (?!skip|none)\w+\s*$/im.test(message) && !/\nRelease-note:/i.test(message),
  },
  {
    preset: "kernel",
    least: 0.5,
    what: 'are signed off under an "area: summary" subject',
    test: (message) => AREA.test(message) && !CONVENTIONAL.test(message) && message.includes("\nSigned-off-by:"),
  },
];

const shareOf = (commits: readonly Commit[], test: (message: string) => boolean): number =>
  commits.length === 0 ? 0 : commits.filter(({ message }) => test(message)).length / commits.length;

const nonMerges = ({ line, branches }: Sample): Commit[] =>
  [...line, ...branches].filter(({ parents }) => parents.length < 2);
const isConventional = (message: string): boolean => CONVENTIONAL.test(subjectOf(message));
const statesBump = (message: string): boolean => STATES_BUMP.test(message);

export function findConventions(sample: Sample): Discovery[] {
  return [findPreset(nonMerges(sample)), ...findFirstParent(sample)];
}

function findPreset(changes: readonly Commit[]): Discovery {
  const conventional = shareOf(changes, isConventional);
  const recent = `of the last ${changes.length} commits`;
  // A preset that most commits do not follow must not hide those that follow Conventional Commits.
  const sign = SIGNS.find(({ least, test }) => shareOf(changes, test) >= Math.max(least, conventional));
  if (!sign && conventional < 0.5)
    return { found: "The commits mostly follow no convention, and Trailnote needs none." };
  if (!sign) return { found: `${percent(conventional)} ${recent} are Conventional Commits, which need no setting.` };
  return { found: `${percent(shareOf(changes, sign.test))} ${recent} ${sign.what}.`, config: { preset: sign.preset } };
}

function findFirstParent({ line, branches }: Sample): Discovery[] {
  const pullRequests = line.filter(isMergedPullRequest).length / line.length;
  const topics = shareOf(line, isSummedUp);
  // If notes or bumps are written only on the branches, listing the merges instead would lose them.
  const branchesSayMore =
    shareOf(branches, (message) => STATES_NOTE.test(message)) >= 0.02 ||
    shareOf(branches, statesBump) > shareOf(line, statesBump) + 0.1;
  // A subject such as "Merge branch 'stable'" would stand for all the work that the merge brings.
  const untitled =
    line.filter((commit) => commit.parents.length > 1 && !isMergedPullRequest(commit)).length / line.length;
  const losesWork = pullRequests >= topics && untitled > MOST_UNTITLED;
  if (pullRequests + topics < 0.5 || branchesSayMore || losesWork) return [];
  const merged = pullRequests >= topics ? "pull requests, whose titles" : "topic branches, whose summaries";
  const found = `${percent(pullRequests + topics)} of the commits on the main branch merge ${merged} become the entries.`;
  return [{ found, config: { firstParent: true } }];
}

/** If commits say nothing about the version, each must count as a patch, or there would never be a release. */
export function findDefaultBump(sample: Sample, { preset, sources }: Config): Discovery[] {
  if (sources && !sources.includes("commits")) return [];
  const changes = nonMerges(sample);
  const stated = shareOf(changes, statesBump);
  // A Conventional Commit such as "ci: …" does say what it does to the version: nothing.
  const hasConvention = shareOf(changes, isConventional) >= 0.5 || (preset !== undefined && preset !== "kernel");
  if (stated >= 0.1 || hasConvention) return [];

  const silent = `${percent(1 - stated)} of recent commits do not say how they change the version`;
  if (changes.length < FEWEST_FOR_A_HABIT) {
    return [{ found: `${silent}. Add a trailer such as "Changelog: added", pass --as minor, or set defaultBump.` }];
  }
  const hasHousekeeping = changes.some(({ message }) => new RegExp(HOUSEKEEPING).test(message));
  const config: Config = {
    defaultBump: "patch",
    ...(hasHousekeeping && { rules: [{ subject: HOUSEKEEPING, bump: "none" }] }),
  };
  return [{ found: `${silent}, so each counts as a patch. For a larger step, pass --as minor.`, config }];
}
