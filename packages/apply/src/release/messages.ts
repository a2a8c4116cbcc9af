import { TrailnoteError, tagMessage } from "@trailnote/core";
import { type Project, releaseNotes } from "@trailnote/project";
import type { NextRelease, Plan } from "@trailnote/release";
import type { PlannedRelease, PlannedTag } from "../transaction/journal.js";

const LONGEST_LIST = 60;

export function commitMessage(
  releases: readonly PlannedRelease[],
  next: readonly NextRelease[],
  subject = "Release {tag}",
  signer?: string,
): string {
  const listed = (key: "tag" | "version"): string => {
    const list = [...new Set(releases.map((release) => release[key]))];
    return list.length > 1 && list.join(", ").length > LONGEST_LIST ? `${releases.length} packages` : list.join(", ");
  };
  const title = subject.trim().replace(/\{(tag|version)\}/g, (_, key) => listed(key));
  const trailers = [...releaseTrailers(next), ...(signer === undefined ? [] : [`Signed-off-by: ${signer}`])];
  return `${title}\n\n${trailers.map((line) => `${line}\n`).join("")}`;
}

/** The trailers that record these releases, or only the release with this tag. */
export function releaseTrailers(next: readonly NextRelease[], tag?: string): string[] {
  const trailers = next.flatMap((one) => (tag === undefined || one.tag === tag ? one.trailers : []));
  return [...new Set(trailers.map(({ key, value }) => `${key}: ${value}`))];
}

/** The last trailer of a tag whose notes a person wrote. Such notes cannot be rebuilt from the commits. */
const EDITED = "Notes: edited";

/** Each tag's message: its name, the notes and its trailers. `edited` holds the notes that a person wrote, by tag. */
export async function tagMessages(
  project: Project,
  plan: Plan,
  trailersOf: (tag: string) => readonly string[],
  edited: ReadonlyMap<string, string> = new Map(),
): Promise<PlannedTag[]> {
  const tags: PlannedTag[] = [];
  for (const tag of new Set(plan.releases.flatMap((release) => release.tag ?? []))) {
    const releases = plan.releases.filter((release) => release.tag === tag);
    const notes = edited.get(tag) ?? (await releaseNotes(project, plan, releases));
    const trailers = [...trailersOf(tag), ...(edited.has(tag) ? [EDITED] : [])];
    tags.push({ tag, message: `${[tag, notes.trimEnd(), trailers.join("\n")].filter(Boolean).join("\n\n")}\n` });
  }
  return tags;
}

/** The notes in a tag's message, if a person wrote them. */
export function editedNotesIn(message: string): string | undefined {
  const [, ...paragraphs] = tagMessage(message).unsigned.trimEnd().split("\n\n");
  return paragraphs.pop()?.split("\n").at(-1) === EDITED ? `${paragraphs.join("\n\n")}\n` : undefined;
}

/** Turns a `--trailer` argument, in git's syntax, into a line of a message. Further lines are folded. */
export function trailerLine(argument: string): string {
  const [, key, value] = /^\s*([A-Za-z\d][A-Za-z\d-]*)\s*[:=]\s*(\S.*)$/s.exec(argument) ?? [];
  if (key === undefined || value === undefined) {
    const remedy = 'Write a key and a value, as in --trailer "Approved-by: Mo Reyes".';
    throw new TrailnoteError("bad-trailer", `"${argument}" is not a trailer`, remedy);
  }
  const lines = value.split(/[\r\n]+/).map((line) => line.trim());
  return `${key}: ${lines.filter(Boolean).join("\n ")}`;
}
