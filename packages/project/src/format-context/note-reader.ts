import { compileGlob, decodeLossless, type Note } from "@trailnote/core";
import type { History } from "@trailnote/history";

export type NoteReader = (commit: string) => Promise<Note[]>;

/**
 * Returns a function that reads a commit's git notes from the named refs and, unless turned off, from the default ones.
 */
export async function noteReader(
  history: History,
  names: readonly string[] = [],
  includesDefaults = true,
): Promise<NoteReader> {
  const named = names.map((ref) => `refs/notes/${ref.replace(/^(refs\/)?notes\//, "")}`);
  const refs = new Map<string, ReadonlyMap<string, string>>();
  for (const pattern of [...(includesDefaults ? defaultRefs(history) : []), ...named]) {
    const isGlob = /[*?[]/.test(pattern);
    const names = isGlob ? (await history.refs()).map(({ name }) => name).filter(compileGlob(pattern)) : [pattern];
    for (const name of names) refs.set(name, await history.notes(name));
  }
  return async (commit) => {
    const notes: Note[] = [];
    for (const [ref, blobs] of refs) {
      const blob = blobs.get(commit);
      if (blob) notes.push({ ref, text: decodeLossless((await history.object(blob)).bytes) });
    }
    return notes;
  };
}

function defaultRefs({ config }: History): string[] {
  const { GIT_NOTES_REF, GIT_NOTES_DISPLAY_REF } = process.env;
  const displayed = GIT_NOTES_DISPLAY_REF?.split(":").filter(Boolean) ?? config.getAll("notes.displayRef");
  return [GIT_NOTES_REF ?? config.get("core.notesRef") ?? "refs/notes/commits", ...displayed];
}
