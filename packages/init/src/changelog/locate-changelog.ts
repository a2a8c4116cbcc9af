import { writtenFormats } from "@trailnote/built-ins/internal";
import { compareVersions, TrailnoteError } from "@trailnote/core";
import { readChangelog } from "@trailnote/core/internal";
import { inFolder } from "@trailnote/manifests";
import { hookContext, type Project } from "@trailnote/project";
import { findChangelog, releasesIn } from "@trailnote/project/internal";
import type { ReleaseTag } from "./unreleased-habit.js";

/** The repository as a whole, whose name is null, or one package. */
export interface Target {
  readonly name: string | null;
  readonly folder: string;
  readonly tags: readonly ReleaseTag[];
  readonly otherPackages: readonly string[];
  /** The `changelog` setting that was taken over from another tool. */
  readonly configured: string | false | undefined;
}

export interface Located extends Target {
  /** From the repository's root. False where no file is to be written, and undefined where there is no file yet. */
  readonly path: string | false | undefined;
  readonly releaseCount: number;
  /** A file that is named like a changelog, but only says where the notes are. */
  readonly pointer?: string;
  /** The file that configures towncrier for this target. */
  readonly towncrier?: string;
}

const USUAL_NAME = /^(?:changelog|changes|history|news|releases|release[-_]?notes)(?:\.(?:md|rst|txt))?$/i;
/** The introduction of a changelog that is still empty links to these. */
const CONVENTIONS =
  /\S*(?:keepachangelog|semver|calver|conventionalcommits|conventional-changelog|common-changelog)\S*/gi;
const ELSEWHERE = /https?:\/\/|\w\.(?:md|rst|txt|html)\b/i;
const LONGEST_POINTER = 2000;

export async function locateChangelog(project: Project, target: Target): Promise<Located> {
  const { folder, configured, otherPackages } = target;
  const tagged = target.tags.map(({ version }) => version);
  const at = async (path: string): Promise<Located> => {
    const { length } = await releasesIn(project.files, path, tagged);
    return { ...target, path, releaseCount: length };
  };
  if (configured === false) return { ...target, path: false, releaseCount: 0 };
  if (configured !== undefined) return at(inFolder(folder, configured));

  const towncrier = await towncrierIn(project, folder);
  if (towncrier?.isSingleFile) return { ...(await at(towncrier.changelog)), towncrier: towncrier.file };
  if (towncrier) return { ...target, path: undefined, releaseCount: 0, towncrier: towncrier.file };

  const found = await findChangelog(project.files, { folder, tagged, otherPackages });
  if (found) return { ...target, path: found.path, releaseCount: found.versions.length };

  // A repository's plain tags may be those of its main package, whose folder then has the changelog.
  const latest = tagged
    .filter(({ prerelease }) => prerelease.length === 0)
    .sort(compareVersions)
    .at(-1);
  if (target.name === null && otherPackages.length > 0 && latest) {
    const inPackage = await findChangelog(project.files, { folder, tagged, otherPackages: [] });
    if (inPackage?.versions.some((version) => compareVersions(version, latest) === 0)) return at(inPackage.path);
  }
  return withoutReleases(project, target);
}

/** A configuration that is left over from earlier days has neither its changelog nor a folder of fragments. */
async function towncrierIn(project: Project, folder: string) {
  const context = hookContext(project);
  const config = await (await writtenFormats()).readTowncrierConfig(context, folder).catch((error: unknown) => {
    if (!(error instanceof TrailnoteError)) throw error;
    project.warn(error.message);
  });
  if (!config) return undefined;
  const listings = await Promise.all(config.sections.map((section) => context.list(section.folder)));
  const hasChangelog =
    folder === "" || config.file.startsWith(`${folder}/`) ? await project.files.read(config.changelog) : null;
  return hasChangelog !== null || listings.flat().length > 0 ? config : undefined;
}

/** A file with no release is either waiting for the first one, or a pointer that a release must not be added to. */
async function withoutReleases(project: Project, target: Target): Promise<Located> {
  const context = hookContext(project);
  const versions = target.tags.map(({ version }) => version.text);
  let pointer: string | undefined;
  for (const name of (await context.list(target.folder)).filter((one) => USUAL_NAME.test(one))) {
    const path = inFolder(target.folder, name);
    const text = (await context.read(path).catch(() => undefined)) ?? "";
    if (readChangelog(text, path, versions).pending.length > 0) return { ...target, path, releaseCount: 0 };
    if (text.length < LONGEST_POINTER && ELSEWHERE.test(text.replace(CONVENTIONS, ""))) pointer ??= path;
  }
  return { ...target, path: pointer === undefined ? undefined : false, releaseCount: 0, pointer };
}
