import type { Config } from "@trailnote/built-ins";
import type { History } from "@trailnote/history";
import type { TagSurvey } from "@trailnote/release";
import type { Discovery } from "./discovery.js";

const MAIN_BRANCHES = [
  "refs/remotes/origin/HEAD",
  "refs/heads/main",
  "refs/heads/master",
  "refs/remotes/origin/main",
  "refs/remotes/origin/master",
];

const SCHEMES: Readonly<Record<string, string>> = {
  numeric: "Some tags are not semantic versions, so new ones are spelled like the earlier ones.",
  pep440: "The tags are spelled as Python versions are (PEP 440).",
};

const highestOf = ({ tags }: TagSurvey) => tags.findLast(({ isStable }) => isStable) ?? tags.at(-1);

/** Finds the latest release of the repository as a whole, and the prefixes of its tags. */
export function findLatestRelease(survey: TagSurvey): Discovery {
  const highest = highestOf(survey);
  if (!highest) return { found: "The repository has no release tags yet." };
  const count = survey.tags.length > 1 ? `, of ${survey.tags.length} in all` : "";
  return { found: `The latest release is ${highest.name}${count}.${renaming(survey)}`, config: prefixSetting(survey) };
}

/** Finds the version scheme of the repository's releases, and whether they are tagged on release branches. */
export async function findTagHabits(history: History, survey: TagSurvey, tip: string): Promise<Discovery[]> {
  const { scheme } = survey;
  const highest = highestOf(survey);
  if (!highest) return [];

  const habits: Discovery[] = [];
  if (scheme !== undefined && scheme !== "auto") {
    habits.push({
      found: SCHEMES[scheme] ?? "The latest versions match the dates of their tags, so they are calendar versions.",
      config: { versionScheme: scheme },
    });
  }
  if ((await history.commitOrNull(highest.commit)) === null) return habits;
  // On a maintenance branch the highest tag is out of reach too, but there the main branch has it.
  const mains = await Promise.all(MAIN_BRANCHES.map((name) => history.find(name)));
  const apart = await history.range({
    include: [highest.commit],
    exclude: [tip, ...mains.filter((id) => id !== null)],
  });
  if (apart.length > 0)
    habits.push({
      found: `${highest.name} is on a branch that was not merged back.`,
      config: { releaseBranches: true },
    });
  return habits;
}

const isPlain = (prefix: string): boolean => prefix === "" || prefix === "v";

function prefixSetting({ prefixes, scheme }: TagSurvey): Config | undefined {
  if (scheme === undefined && prefixes.every(isPlain)) return undefined;
  return { tagPrefix: prefixes.length === 1 ? prefixes[0] : [...prefixes] };
}

function renaming({ tags, prefixes }: TagSurvey): string {
  const old = prefixes.every(isPlain)
    ? undefined
    : tags.findLast(({ prefix, isStable }) => isStable && prefix !== prefixes[0]);
  return old ? ` The tags up to ${old.name} have another prefix.` : "";
}
