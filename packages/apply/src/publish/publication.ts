import { type Publication, type SizeLimit, semanticForm } from "@trailnote/core";
import { changelogPath, now, type Project } from "@trailnote/project";
import type { Linker } from "@trailnote/release";
import { changelogVersions } from "../changelog-file/changelog-versions.js";
import { WAITING } from "./put-release.js";
import { fits, shorten } from "./shorten.js";
import type { TaggedRelease } from "./tagged-releases.js";

const DAY = 86_400;

interface Target {
  readonly title: string;
  readonly limit: SizeLimit | undefined;
  readonly linker: Linker;
  /** With true, a new release begins as a draft. */
  readonly draft: boolean;
}

/** What the forge gets for the releases that share a tag. Notes that are too long are shortened. */
export async function publicationOf(
  project: Project,
  sharing: readonly TaggedRelease[],
  { title, limit, linker, draft }: Target,
): Promise<Publication> {
  const [first] = sharing as [TaggedRelease];
  const { name: tag } = first.tag;
  let { notes } = first.tag;
  const room = limit && { ...limit, size: limit.size - (draft ? WAITING.length : 0) };
  if (limit && room && !fits(notes, room)) {
    const file = changelogPath(project.root, project.settings, sharing.length > 1 ? undefined : first.spec);
    notes = shorten(notes, room, await linkToFullNotes(project, linker, first, file));
    project.warn(
      `the notes for ${tag} are shortened: ${title} accepts only ${limit.size.toLocaleString("en")} ${limit.unit}`,
    );
  }
  const date = await pastDate(project, first);
  const isSuperseded = first.higherTag !== undefined;
  return { tag, notes, prerelease: first.release.prerelease, isSuperseded, date, draft: draft || undefined };
}

/** Links to the changelog at the tag if it has this release, and otherwise to the forge's list of the commits. */
async function linkToFullNotes(
  project: Project,
  linker: Linker,
  { release: { version, url }, tag }: TaggedRelease,
  file: string | null,
): Promise<{ name: string; url: string }> {
  const page = file && linker.page("file", { id: tag.name, path: file });
  const changelog = file && (await project.history.file(tag.commit, file));
  const isThis = (other: string): boolean =>
    (semanticForm(other) ?? other) === (semanticForm(version ?? "") ?? version);
  if (page && changelog && (await changelogVersions(project, file, changelog)).some(isThis)) {
    return { name: "the changelog", url: page };
  }
  return {
    name: "the list of commits",
    url: url ?? linker.page("log", { id: tag.name }) ?? linker.repository?.url ?? "",
  };
}

/** An old tag keeps its own date, and a release on an older line is dated just before the highest release. */
async function pastDate({ history }: Project, { release, higherTag }: TaggedRelease): Promise<string | undefined> {
  const own = Date.parse(release.time ?? "") / 1000;
  if (higherTag === undefined) return own < now() - DAY ? (release.time ?? undefined) : undefined;
  const ref = (await history.refs("refs/tags/")).find(({ name }) => name === `refs/tags/${higherTag}`);
  const tagger = ref && ref.id !== ref.peeled ? (await history.tag(ref.id)).tagger : null;
  const higher = tagger?.timestamp || (await history.commitOrNull(ref?.peeled ?? ""))?.committer.timestamp || own;
  return own < higher ? (release.time ?? undefined) : new Date((higher - 1) * 1000).toISOString();
}
