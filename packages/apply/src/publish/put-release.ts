import { type ForgeRelease, type ForgeReleases, type Publication, TrailnoteError } from "@trailnote/core";

/** Ends the notes of a draft that waits for its files, so that a later run can tell it from a person's draft. */
export const WAITING = "\n<!-- trailnote: publish was stopped before the files were attached -->\n";

export interface ReleaseChange {
  readonly action: "created" | "updated" | "unchanged";
  readonly release: ForgeRelease;
  /** The lines of the earlier notes that the new ones lack. */
  readonly replaced: readonly string[];
}

interface PutOptions {
  /** The release as an earlier look-up found it: null if there was none, and undefined if the forge must be asked. */
  readonly known: ForgeRelease | null | undefined;
  /** True if a new release is left for a person to publish. */
  readonly staysDraft: boolean;
  /** Adds the release's files. */
  attach(release: ForgeRelease): Promise<void>;
}

/** Creates the release or updates its notes. Its title, and a draft or prerelease mark that a person set, are kept. */
export async function putRelease(
  releases: ForgeReleases,
  publication: Publication,
  { known, staysDraft, attach }: PutOptions,
): Promise<ReleaseChange> {
  const { tag, notes, draft, isSuperseded = false } = publication;
  const found = known === undefined ? await releases.find(tag) : known;
  const mark = draft && !staysDraft ? WAITING : "";
  const created = found ? null : await releases.create({ ...publication, notes: notes + mark });
  // If both are null, another run created the release first, or the response to our own HTTP request was lost.
  const existing = found ?? created ?? (await releases.find(tag));
  if (!existing) {
    const message = `the forge has a release for ${tag}, but does not show it`;
    throw new TrailnoteError("forge-refused", message, "Check that the token may read and write releases.");
  }
  await attach(existing);
  const isWaiting = existing.draft === true && existing.notes.includes(WAITING.trim());
  if (created && !isWaiting) return { action: "created", release: created, replaced: [] };

  const [before, after] = [linesOf(existing.notes), linesOf(notes)];
  // A release without notes was made by a workflow, so no person chose its prerelease mark.
  const prerelease = (existing.prerelease ?? false) || (existing.notes.trim() === "" && publication.prerelease);
  if (before.join("\n") === after.join("\n")) return { action: "unchanged", release: existing, replaced: [] };
  const release = await releases.update(existing, {
    tag,
    notes,
    prerelease,
    isSuperseded,
    draft: isWaiting && !staysDraft ? false : undefined,
  });
  const kept = new Set(["", WAITING.trim(), ...after]);
  return { action: isWaiting ? "created" : "updated", release, replaced: before.filter((line) => !kept.has(line)) };
}

/** A forge's editor saves CRLF line ends, and its API may trim the text. */
const linesOf = (notes: string): string[] => notes.trim().split(/\r?\n/);
