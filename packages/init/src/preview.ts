import type { Config } from "@trailnote/built-ins";
import type { Plan } from "@trailnote/core";
import type { Trial } from "./trial.js";

const MOST_ENTRIES = 4;

/** The notes of the latest release, or of the work so far if there is none, cut to fit a screen or two. */
export async function preview(trial: Trial, config: Config, latestTag: string | undefined): Promise<Plan | undefined> {
  const atHead = await trial.notes(config);
  const plan = latestTag === undefined ? atHead : await trial.notes(config, latestTag);
  const release = plan?.releases.find(({ sections }) => sections.length > 0) ?? plan?.releases[0];
  if (!plan || !release || (!release.released && release.sections.length === 0)) return undefined;
  const sections = release.sections.map(({ title, entries, ...section }) => ({
    ...section,
    title: entries.length > MOST_ENTRIES ? `${title} (${MOST_ENTRIES} of ${entries.length})` : title,
    entries: entries.slice(0, MOST_ENTRIES),
  }));
  return { ...plan, credits: [], releases: [{ ...release, sections }] };
}
