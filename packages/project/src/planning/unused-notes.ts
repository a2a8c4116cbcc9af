import { someOf } from "@trailnote/core";
import type { TaggedPackage } from "@trailnote/release";
import type { Project } from "../open/project.js";
import { compareTexts } from "../version-files/held-version.js";
import { offeredSources, readSource } from "../written/read-sources.js";
import { sourceContext } from "../written/written-options.js";
import { type ProjectPlanOptions, sourceRequest } from "./plan-options.js";
import { DRAFT_SOURCE } from "./written-sources.js";

/** Warns of the notes that a built-in source finds for these packages, though the `sources` setting does not list it. */
export async function warnOfUnusedNotes(
  project: Project,
  options: ProjectPlanOptions,
  released: readonly TaggedPackage[],
): Promise<void> {
  const offered = offeredSources(project);
  const builtIn = offered.get(DRAFT_SOURCE)?.plugin;
  const others = (options.select ? (options.packages ?? []) : [])
    .filter((spec) => !released.some(({ name }) => name === spec.name))
    .map(({ name, path }) => ({ name, folder: path, taggedVersions: [] }));
  const request = sourceRequest(project, options, { as: options.as, dryRun: true });
  const whole = sourceContext({ ...project, warn() {}, tell() {} }, [...released, ...others], request);
  const context = { ...whole, read: async (path: string) => withoutMiddle(await whole.read(path)) };

  for (const offer of offered.values()) {
    if (offer.plugin !== builtIn || options.written?.sources.includes(offer.name)) continue;
    // Files that the project does not use as a source must not stop its release.
    const source = await readSource(offer, context).catch(() => undefined);
    const places: string[] = [];
    for (const { name, changelog } of context.packages.slice(0, released.length)) {
      const notes = source?.notesOf(name).filter(({ text }) => text !== "") ?? [];
      const version = notes.length > 0 ? source?.version?.(name) : undefined;
      // A section for a version that the manifest has already reached belongs to a release that was never tagged.
      const manifestVersion = options.packages?.find((spec) => spec.name === name)?.version;
      if (compareTexts(version, manifestVersion) <= 0) continue;
      places.push(...new Set(notes.map(({ path }) => path ?? `the ${offer.name} section of ${changelog}`)));
    }
    if (places.length === 0) continue;
    project.warn(
      `this release leaves out the written notes in ${someOf([...new Set(places)])}. To release them, add "${offer.name}" to the "sources" setting.`,
    );
  }
}

const END_LENGTH = 100_000;

/** Pending notes stand at one end of a changelog, and parsing the rest of a long one would slow every release. */
function withoutMiddle(text: string | undefined): string | undefined {
  if (text === undefined || text.length <= 2 * END_LENGTH) return text;
  return text.slice(0, text.indexOf("\n", END_LENGTH)) + text.slice(text.lastIndexOf("\n", text.length - END_LENGTH));
}
