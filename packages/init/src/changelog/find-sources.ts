import { hookContext, type Project } from "@trailnote/project";
import type { Discovery } from "../discovery.js";
import type { Located } from "./locate-changelog.js";
import { type UnreleasedHabit, unreleasedHabit } from "./unreleased-habit.js";

/** Reading a file's past takes time, so a few changelogs speak for a large monorepo. */
const MOST_FILES_SAMPLED = 8;

/** Where the project writes its notes before a release. Nothing for a project that generates them from commits. */
export async function findSources(project: Project, located: readonly Located[]): Promise<Discovery[]> {
  const towncrier = located.find((one) => one.towncrier !== undefined)?.towncrier;
  const changesets = await hookContext(project).list(".changeset");
  const fragments = [
    ...(towncrier ? [{ source: "towncrier", what: `towncrier fragments, as ${towncrier} describes them` }] : []),
    ...(changesets.some((name) => /^config\.json$|\.md$/.test(name))
      ? [{ source: "changesets", what: "changesets in .changeset" }]
      : []),
  ];
  if (fragments.length > 0) {
    const found = `Release notes are written as ${fragments.map(({ what }) => what).join(", and as ")}.`;
    return [{ found, config: { sources: fragments.map(({ source }) => source) } }];
  }

  const habits: UnreleasedHabit[] = [];
  for (const { path, tags } of located.toSorted((a, b) => b.releaseCount - a.releaseCount)) {
    if (path && habits.length < MOST_FILES_SAMPLED) habits.push(await unreleasedHabit(project, path, tags));
  }
  if (habits.every((habit) => habit === "none")) return [];
  if (habits.filter((habit) => habit === "written").length * 2 > habits.length) {
    const found = "Release notes are written by hand, in the changelog's unreleased section.";
    return [{ found, config: { sources: ["unreleased"] } }];
  }
  const found = "The changelog has an unreleased section. Its notes will be released with those from commits.";
  return [{ found, config: { sources: ["commits", "unreleased"] } }];
}
