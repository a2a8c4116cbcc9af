import {
  type Commit,
  type CompiledFormat,
  compileDate,
  type FormatContext,
  type ReflogPosition,
} from "@trailnote/core";
import type { History, ReflogEntry } from "@trailnote/history";
import { loadMailmap } from "../environment/mailmap.js";
import { describer } from "./describer.js";
import type { NoteReader } from "./note-reader.js";
import { type RefChoice, readDecorations } from "./read-decorations.js";
import { readerClock } from "./reader-clock.js";
import { verify } from "./verify.js";

/** A commit to show, and how the walk reached it. */
export interface Shown {
  readonly commit: Commit;
  readonly mark: string;
  readonly source: string | undefined;
  readonly reflog?: ReflogStep | undefined;
}

export interface ReflogStep {
  /** The ref as the user wrote it. */
  readonly ref: string;
  readonly shortRef: string;
  readonly index: number;
  readonly entry: ReflogEntry;
  /** The kind of selector that the user wrote in `@{…}`, if any. */
  readonly selectsBy: "index" | "date" | undefined;
}

interface ContextOptions {
  readonly cwd: string;
  tell(message: string): void;
  readonly warn?: (message: string) => void;
  readonly notesOf: NoteReader | undefined;
  readonly refs?: RefChoice;
  readonly abbrev?: number | undefined;
  readonly date?: string | undefined;
  readonly hasFullRefNames?: boolean;
}

/** Returns a function that builds the format context for a commit. It looks up only the values that the format uses. */
export async function contextReader(
  history: History,
  { needs, describes }: CompiledFormat,
  { cwd, tell, warn, notesOf, refs = {}, abbrev, date, hasFullRefNames = false }: ContextOptions,
): Promise<(shown: Shown) => Promise<FormatContext>> {
  const clock = readerClock();
  const abbreviate = (id: string): string => history.abbreviate(id, abbrev);
  const mailmap = needs.has("mailmap") ? await loadMailmap(history, warn) : undefined;
  const decorations = needs.has("decorations") ? await readDecorations(history, refs, hasFullRefNames) : undefined;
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
      verification: needs.has("verification") ? await verify(commit, cwd, tell) : undefined,
      reflog: reflog && position(reflog),
    };
  };
}
