import { TrailnoteError } from "@trailnote/core";
import { isDevelopmentVersion } from "@trailnote/core/internal";
import { type Edits, inFolder, readManifest } from "@trailnote/manifests";
import type { Config } from "../config/schema.js";
import {
  ecosystemsOf,
  manifestVersions,
  type OpenEcosystem,
  type ProjectFiles,
  plannedForm,
} from "../ecosystems/ecosystems.js";
import { textFiles } from "../ecosystems/text-files.js";
import { matchKey, placeByKey } from "./by-key.js";
import { matchPattern, placesByPattern } from "./by-pattern.js";
import type { VersionStep } from "./held-version.js";

/** An entry of the `versionFiles` setting. Its path is relative to the package's folder. */
export type VersionFile = NonNullable<Config["versionFiles"]>[number];

export interface LocatedFile {
  /** The path from the repository's root. */
  readonly file: string;
  readonly pattern?: string | undefined;
  readonly key?: string | undefined;
  /** The ecosystem that handles the file, if the file is a manifest and the entry has no key or pattern. */
  readonly ecosystem?: OpenEcosystem | undefined;
}

export function locate(entry: VersionFile, folder: string, ecosystems: readonly OpenEcosystem[]): LocatedFile {
  const { path, pattern, key }: { path: string; pattern?: string; key?: string } =
    typeof entry === "string" ? { path: entry } : entry;
  const file = inFolder(folder, path.replaceAll("\\", "/"));
  const name = file.slice(file.lastIndexOf("/") + 1);
  const ecosystem = (pattern ?? key) ? undefined : ecosystems.find(({ isManifest }) => isManifest(name));
  return { file, pattern, key, ecosystem };
}

/** Changes only the characters of the version, in a file that no ecosystem handles. Returns the old versions. */
export async function setVersionFile(
  edits: Edits,
  { file, pattern, key }: LocatedFile,
  step: VersionStep,
): Promise<string[]> {
  const text = await edits.files.read(file);
  if (text === undefined) {
    const remedy = 'Commit it, or correct its path in "versionFiles".';
    throw new TrailnoteError("no-version-file", `the version file ${file} is not in the repository`, remedy);
  }
  const manifest = key === undefined ? undefined : await readManifest(edits.files, file);
  if (manifest && key !== undefined) {
    const { value, start, end, text: old } = placeByKey(manifest, key, step);
    edits.setPart(manifest, value, { start, end, text: step.version });
    return [old];
  }
  const places = await placesByPattern(edits.files, { file, text }, pattern, step);
  for (const { start, end } of places) edits.replace(file, { start, end, text: step.version });
  return places.map((place) => place.text);
}

/** The versions in a package's manifests and version files. A file that is unreadable or ambiguous is skipped. */
export async function writtenVersions(
  project: ProjectFiles,
  { folder, versionFiles = [] }: { folder: string; versionFiles?: readonly VersionFile[] | undefined },
): Promise<string[]> {
  const files = textFiles(project.files);
  const heldIn = async ({ file, pattern, key, ecosystem }: LocatedFile): Promise<string[]> => {
    if (ecosystem) return manifestVersions(project, inFolder(file, ".."));
    const manifest = key === undefined ? undefined : await readManifest(files, file);
    const held = manifest
      ? matchKey(manifest, key ?? "")
      : key
        ? []
        : matchPattern((await files.read(file)) ?? "", pattern);
    return new Set(held.map(({ text }) => text)).size === 1 ? held.map(({ text }) => text) : [];
  };
  const ecosystems = ecosystemsOf(project);
  const sources = [
    manifestVersions(project, folder),
    ...versionFiles.map((one) => heldIn(locate(one, folder, ecosystems))),
  ];
  const orNone = (error: unknown): string[] => {
    if (error instanceof TrailnoteError && error.code === "bad-manifest") return [];
    throw error;
  };
  return [...new Set((await Promise.all(sources.map((source) => source.catch(orNone)))).flat())];
}

/** The version that planning starts from: a manifest's, one that a `key` names, or a development version in any file. */
export async function firstVersion(
  project: ProjectFiles,
  folder: string,
  entries: readonly VersionFile[] = [],
): Promise<string | undefined> {
  const versionFiles = entries.filter((entry) => typeof entry !== "string" && "key" in entry);
  const [stated] = await manifestVersions(project, folder);
  const keyed = stated ?? (await writtenVersions(project, { folder, versionFiles }))[0];
  if (keyed !== undefined) return plannedForm(keyed);
  return (await writtenVersions(project, { folder, versionFiles: entries })).find(isDevelopmentVersion);
}
