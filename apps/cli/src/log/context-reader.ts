import { type CompiledFormat, compileDate, type FormatContext, type ReflogPosition } from "@trailnote/core";
import type { History } from "@trailnote/history";
import type { GitArguments } from "../commands/git-flags.js";
import { loadMailmap } from "../mailmap.js";
import { describer } from "./describer.js";
import type { LogStyle } from "./log-style.js";
import type { NoteReader } from "./note-reader.js";
import { readDecorations } from "./read-decorations.js";
import { readerClock } from "./reader-clock.js";
import type { Shown } from "./select-commits.js";
import { verify } from "./verify.js";

/** Gives a function that looks up what the format shows beside a commit, and nothing else. */
export async function contextReader(
  history: History,
  { flags, cwd }: Pick<GitArguments, "flags" | "cwd">,
  { needs, describes }: CompiledFormat,
  notesOf: NoteReader | undefined,
  { abbrev, date, hasFullRefNames = false }: Partial<LogStyle> = {},
): Promise<(shown: Shown) => Promise<FormatContext>> {
  const clock = readerClock();
  const abbreviate = (id: string): string => history.abbreviate(id, abbrev);
  const mailmap = needs.has("mailmap") ? await loadMailmap(history) : undefined;
  const decorations = needs.has("decorations") ? await readDecorations(history, flags, hasFullRefNames) : undefined;
  const describers = await Promise.all(describes.map(async (one) => [one, await describer(history, one)] as const));
  const entryDate = compileDate(date ?? "default");

  const position = ({ ref, shortRef, index, entry, selectsBy }: NonNullable<Shown["reflog"]>): ReflogPosition => {
    const isDated = selectsBy ? selectsBy === "date" : date !== undefined;
    const selector = `@{${isDated ? entryDate(entry.who, clock) : index}}`;
    return {
      selector: ref + selector,
      shortSelector: shortRef + selector,
      identity: entry.who,
      message: entry.message,
    };
  };

  return async ({ commit, mark, source, reflog }) => {
    const descriptions = describes.length > 0 ? new Map() : undefined;
    for (const [options, describe] of describers) descriptions?.set(options, await describe(commit));
    return {
      now: clock.now,
      localZone: clock.localZone,
      abbreviate,
      mailmap,
      mark,
      source,
      descriptions,
      decorations: decorations?.get(commit.id),
      notes: notesOf && needs.has("notes") ? await notesOf(commit.id) : undefined,
      verification: needs.has("verification") ? await verify(commit, cwd) : undefined,
      reflog: reflog && position(reflog),
    };
  };
}
