import path from "node:path";
import {
  type Source,
  type SourceContext,
  type SourceNotes,
  someOf,
  TrailnoteError,
  type WrittenNote,
} from "@trailnote/core";
import { checkSourceNotes, type Offer, offersIn, runPluginCode } from "@trailnote/core/internal";
import type { ReadSource } from "@trailnote/release";
import type { Project } from "../open/project.js";

/** Every source that a plugin offers, by name. A user's plugin replaces a built-in source of the same name. */
export function offeredSources({ settings }: Project): Map<string, Offer<"sources">> {
  return new Map(offersIn(settings.plugins, "sources").map((offer) => [offer.name, offer]));
}

/** The sources with these names, or an error that lists the names that exist. */
export function sourcesNamed(project: Project, names: readonly string[]): Offer<"sources">[] {
  const offered = offeredSources(project);
  return names.map((name) => {
    const offer = offered.get(name);
    if (offer) return offer;
    const message = `"${name}" in "sources" is not a known source. Expected one of: commits, ${[...offered.keys()].join(", ")}`;
    throw new TrailnoteError("bad-config", message, "Correct the name, or add the plugin that has this source.");
  });
}

/** Calls a source, checks its result, and sorts its notes by package. Its functions name the plugin when they fail. */
export async function readSource(
  { plugin, name, value }: Offer<"sources">,
  context: SourceContext,
): Promise<ReadSource> {
  const run = <Result>(work: () => Result): Result => runPluginCode(plugin, `in the source ${name}`, work);
  const result = await run(() => callSource(value, context));
  const byPackage = new Map<string | null, WrittenNote[]>();
  const strays: WrittenNote[] = [];
  for (const note of result.notes) {
    const owner = run(() => ownerOf(note, context));
    if (owner === undefined) strays.push(note);
    else if (!byPackage.get(owner)?.push(note)) byPackage.set(owner, [note]);
  }
  const lost = strays.filter(({ text }) => text !== "").map((note) => note.path ?? `"${note.text.slice(0, 40)}"`);
  if (lost.length > 0) context.warn(`these notes belong to no package, so they are left out: ${someOf(lost)}`);

  const { isNoteChange, remainder } = result;
  return {
    plugin,
    notes: result.notes,
    decidesBumps: result.decidesBumps ?? false,
    notesOf: (packageName) => byPackage.get(packageName) ?? [],
    version: (packageName) => run(() => result.version?.(packageName)),
    coveredUpTo: (packageName) => run(() => result.coveredUpTo?.(packageName)),
    layout: (packageName) => run(() => result.layout?.(packageName)),
    ...(isNoteChange && { isNoteChange: (...args) => run(() => isNoteChange.apply(result, args)) }),
    ...(remainder && { remainder: (...args) => run(() => remainder.apply(result, args)) }),
  };
}

async function callSource(source: Source, context: SourceContext): Promise<SourceNotes> {
  const returned = (await source(context)) ?? [];
  const result = Array.isArray(returned) ? { notes: returned } : (returned as SourceNotes);
  checkSourceNotes(result);
  return result;
}

/** When the repository is released as a whole, every note is its own. */
function ownerOf(note: WrittenNote, { packages }: SourceContext): string | null | undefined {
  if (packages[0]?.name === null) return null;
  if (note.package !== undefined) {
    if (packages.some(({ name }) => name === note.package)) return note.package;
    throw new Error(`${note.path ?? "a note"} names the package "${note.package}", which does not exist`);
  }
  const file = path.posix.normalize(note.path ?? "");
  const holders = packages.filter(({ folder }) => folder === "" || file.startsWith(`${folder}/`));
  return holders.sort((a, b) => b.folder.length - a.folder.length)[0]?.name;
}
