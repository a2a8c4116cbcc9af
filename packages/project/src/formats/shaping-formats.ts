import type { Commit, FormatContext } from "@trailnote/core";
import type { Plan } from "@trailnote/release";
import type { RenderOptions } from "@trailnote/render";
import { compileSetting, type FormatSetting } from "../config/format-settings.js";
import { contextReader } from "../format-context/context-reader.js";
import { noteReader } from "../format-context/note-reader.js";
import type { Project } from "../open/project.js";

const NOBODY = { name: "", email: "", timestamp: 0, zone: "" };
/** A placeholder commit, for the heading of a release that has no commits. */
const NO_COMMIT: Commit = { id: "", tree: "", parents: [], author: NOBODY, committer: NOBODY, header: "", message: "" };

/** Compiles `entryFormat` and `headingFormat`, and reads in advance the commits that they will be applied to. */
export async function shapingFormats(
  project: Project,
  { releases }: Plan,
): Promise<Pick<RenderOptions, FormatSetting>> {
  const entries = releases.flatMap(({ sections }) => sections.flatMap((section) => section.entries));
  return {
    entryFormat: await bind(
      project,
      "entryFormat",
      entries.flatMap(({ commits }) => commits.at(-1) ?? []),
    ),
    headingFormat: await bind(
      project,
      "headingFormat",
      releases.flatMap(({ commits }) => commits[0] ?? []),
    ),
  };
}

async function bind(
  { history, settings, cwd, tell }: Project,
  setting: FormatSetting,
  ids: string[],
): Promise<RenderOptions[FormatSetting]> {
  const written = settings[setting];
  if (written === undefined) return undefined;
  const format = compileSetting(setting, written);
  const notesOf = format.needs.has("notes") ? await noteReader(history) : undefined;
  const contextOf = await contextReader(history, format, { cwd, tell, notesOf });
  const known = new Map<string | undefined, [Commit, FormatContext]>();
  for (const id of ids) {
    const commit = await history.commit(id);
    known.set(id, [commit, await contextOf({ commit, mark: ">", source: undefined })]);
  }
  return (id, own) => {
    const [commit, context] = known.get(id) ?? [NO_COMMIT];
    return format(commit, { ...context, ...own });
  };
}
