import type { Config } from "@trailnote/built-ins";
import type { Plan } from "@trailnote/core";
import type { Trial } from "./trial.js";

const MOST_ENTRIES = 4;
const MOST_LINES = 20;
const MOST_TAGS_TRIED = 10;

/** The notes of the latest release, or of the work so far if there is none, cut to fit a screen or two. */
export async function preview(trial: Trial, config: Config, latestTags: readonly string[]): Promise<Plan | undefined> {
  const atHead = await trial.notes(config);
  const plan = latestTags.length === 0 ? atHead : await firstWithEntries(trial, config, latestTags);
  const release = plan?.releases.find(({ sections }) => sections.length > 0) ?? plan?.releases[0];
  if (!plan || !release || (!release.released && release.sections.length === 0)) return undefined;
  const sections = release.sections.map(({ title, entries, ...section }) => ({
    ...section,
    title: entries.length > MOST_ENTRIES ? `${title} (${MOST_ENTRIES} of ${entries.length})` : title,
    entries: entries.slice(0, MOST_ENTRIES),
  }));
  const written = release.written && { ...release.written, text: firstLines(release.written.text) };
  return { ...plan, credits: [], releases: [{ ...release, sections, ...(written && { written }) }] };
}

function firstLines(text: string): string {
  const lines = text.trimEnd().split("\n");
  return lines.length > MOST_LINES ? `${lines.slice(0, MOST_LINES).join("\n")}\n\n…\n` : text;
}

/** Of the packages that were released together, some may have nothing to show. */
async function firstWithEntries(trial: Trial, config: Config, tags: readonly string[]): Promise<Plan | undefined> {
  let plan: Plan | undefined;
  for (const tag of tags.slice(0, MOST_TAGS_TRIED)) {
    plan = await trial.notes(config, tag);
    if (plan?.releases.some(({ sections, written }) => sections.length > 0 || written)) break;
  }
  return plan;
}
