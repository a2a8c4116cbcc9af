import type { PreparedFile, WrittenNote } from "@trailnote/core";
import type { Reporter } from "@trailnote/project";
import type { NextRelease, ReadSource } from "@trailnote/release";
import type { PluginFiles } from "./plugin-changes.js";

/** The files of the notes that these releases use up. A prerelease uses up none. */
export async function consumedNotes(next: readonly NextRelease[], { warn }: Reporter): Promise<PluginFiles[]> {
  const stable = next.filter(({ tag, release }) => tag !== null && !release.prerelease);
  const released = stable.map(({ release }) => release.package);
  const idle = next.filter(({ tag }) => tag === null).map(({ release }) => release.package);
  const consumed: PluginFiles[] = [];
  for (const source of stable[0]?.written?.sources ?? []) {
    const used = usedNotes(source, released, idle);
    const byPath = new Map<string, WrittenNote[]>();
    for (const note of source.notes) {
      if (note.path !== undefined && !byPath.get(note.path)?.push(note)) byPath.set(note.path, [note]);
    }

    const files: PreparedFile[] = [];
    for (const [path, notes] of byPath) {
      if (notes.every((note) => used.has(note))) files.push({ path, content: null });
      else if (!released.some((name) => source.notesOf(name).some((note) => note.path === path))) continue;
      else if (source.remainder)
        files.push({
          path,
          content: await source.remainder(
            path,
            released.flatMap((name) => name ?? []),
          ),
        });
      else
        warn(
          `${path} also has notes for packages that are not released, so it is kept. Remove the released notes from it.`,
        );
    }
    if (files.length > 0) consumed.push({ plugin: source.plugin, files });
  }
  return consumed;
}

/** Where the notes decide the versions, one that asks for no release has done its job as well. */
function usedNotes(source: ReadSource, released: readonly (string | null)[], idle: readonly (string | null)[]) {
  const used = new Set(released.flatMap((name) => source.notesOf(name)));
  if (!source.decidesBumps) return used;
  for (const note of source.notes) {
    const isSettled = note.package === undefined || idle.includes(note.package);
    if (isSettled && note.text === "" && (note.bump ?? "none") === "none") used.add(note);
  }
  return used;
}
