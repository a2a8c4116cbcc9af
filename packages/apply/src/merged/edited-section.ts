import type { Plan, Release } from "@trailnote/core";
import { notesWriter, type Project } from "@trailnote/project";

export interface EditedSection {
  /** The section's text without its heading. */
  readonly notes: string;
  /** The lines that a person wrote, because the commits do not produce them. */
  readonly byHand: readonly string[];
}

/** A comment or an anchor that marks a release. */
const MARK = /^(?:(?:<!--|\.\.|#) release \S+(?: ends)?(?: -->)?|<a name=.*<\/a>)\s*$/;

/** Only words are compared, because a formatter may have changed the markup and the tag is made on a later day. */
const wordsOf = (text: string): string[] => text.replace(/\d{4}-\d\d-\d\d/g, "").match(/[\p{L}\p{N}]+/gu) ?? [];
const hasWords = (line: string): boolean => /[\p{L}\p{N}]/u.test(line);

/** Describes how a changelog section differs from the notes that the commits give. Returns undefined if it does not. */
export async function editedSection(
  project: Project,
  plan: Plan,
  release: Release,
  { path, section }: { path: string; section: string },
): Promise<EditedSection | undefined> {
  const written = async (heading: boolean): Promise<string[]> => {
    const write = await notesWriter(project, { ...plan, releases: [release] }, { heading, packageNames: false }, path);
    return write(release).split("\n").filter(hasWords);
  };
  // Remove from the section whatever the template writes around the notes, such as a heading and a signature.
  const [whole, bare] = [await written(true), await written(false)];
  const above = Math.max(0, whole.indexOf(bare[0] ?? ""));
  const below = Math.max(0, whole.length - bare.length - above);
  const lines = section.split(/\r*\n|\r/).filter((line) => !MARK.test(line));
  const worded = lines.flatMap((line, at) => (hasWords(line) ? at : []));
  const own = lines.slice(worded[above] ?? lines.length, below > 0 ? worded.at(-below) : undefined);

  // Skip the heading of a template that always writes one, because the date in it can have any format.
  const from = above === 0 && bare[0]?.includes(release.version ?? "") ? 1 : 0;
  const [given, found] = [bare, own].map((some) => wordsOf(some.slice(from).join("\n")));
  if (own.length === 0 || given?.join() === found?.join()) return undefined;
  const known = new Set(given);
  return {
    notes: own.join("\n").trimEnd(),
    byHand: own.slice(from).filter((line) => wordsOf(line).some((word) => !known.has(word))),
  };
}
