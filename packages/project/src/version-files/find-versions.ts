// Finds versions in the usual places, whether or not a setting names their files.
import { type EcosystemFiles, TrailnoteError } from "@trailnote/core";
import { foldersUpFrom, inFolder, readManifest, relativePath } from "@trailnote/manifests";
import type { UsualPlace } from "../config/built-ins.js";
import { ecosystemsOf, type ProjectFiles } from "../ecosystems/ecosystems.js";
import { textFiles } from "../ecosystems/text-files.js";
import { matchKey } from "./by-key.js";
import { matchPattern } from "./by-pattern.js";
import type { HeldVersion } from "./held-version.js";
import type { VersionFile } from "./version-file.js";

interface Found {
  /** The entry that would add this file to `versionFiles`. */
  readonly entry: VersionFile;
  /** The path from the repository's root. */
  readonly file: string;
  readonly version: string;
  /** True if the version has its own key in a file at the top of the package. */
  readonly isMain: boolean;
}

const DEPTH = 4;
const OTHER_PROJECTS = /(?:^|\/)(?:tests?|testdata|it|fixtures?|examples?|samples?|templates?|vendor|third.?party)\//i;
/** Matches the text before the number in `__version__: str = "1.0"`, unless a string or a comment precedes it. */
const LEAD = /^(?:#define|[^"'#/\r\n])*?\b(\w*version_*(?:: *\w+ *=)?[^\w\r\n]{1,8}v?)(?=\d)/gim;

/** Matches the text before the number in a function that only returns it, such as Go's `func Version() string`. */
const RETURNED =
  /\b(?:func|fn|def|function) +(?:get_?)?version\([^\n]{0,80}?(?:\n[ \t]*(?:\/\/|#)[^\n]*){0,9}\s+(return ["']v?)(?=\d)/gi;

/** Groups the versions by the innermost of `folders` that contains each. The tree is listed only once. */
export async function findVersions(
  project: ProjectFiles,
  folders: readonly string[],
  withMembers = false,
): Promise<Map<string, Found[]>> {
  const files = textFiles(project.files);
  const { default: picomatch } = await import("picomatch");
  const [homes, above] = [new Set(folders), new Set(folders.flatMap(foldersUpFrom))];
  const homeOf = (folder: string) =>
    foldersUpFrom(inFolder(folder))
      .slice(0, DEPTH + 1)
      .find((one) => homes.has(one));
  const listed = await project.files.list(
    (folder) =>
      above.has(inFolder(folder)) || (!/(?:^|\/)node_modules\/?$/.test(folder) && homeOf(folder) !== undefined),
  );
  const paths = listed.sort().flatMap((file) => {
    const home = homeOf(inFolder(file, ".."));
    return home === undefined ? [] : [{ file, home, path: relativePath(home, file) }];
  });

  const found = new Map(folders.map((folder) => [folder, [] as Found[]]));
  for (const place of project.settings.usualPlaces ?? []) {
    const matches = picomatch(place.files);
    const matching = paths.filter(({ path }) => matches(path));
    const own = matching.filter(({ path }) => !OTHER_PROJECTS.test(path));
    const { by = "", to } = place.refers ?? {};
    const names = to && (await Promise.all(own.map(({ file }) => valueAt(files, file, to))));
    for (const { file, home, path } of names ? matching : own) {
      if (names && !names.includes((await valueAt(files, file, by)) ?? "")) continue;
      for (const [entry, held] of (await orNothing(candidatesIn(files, file, path, place))) ?? []) {
        const [{ text: version = "" } = {}, other] = held;
        const isMain = place.keys !== undefined && !path.includes("/");
        if (!other && /[1-9]/.test(version)) found.get(home)?.push({ entry, file, version, isMain });
      }
    }
  }
  if (withMembers) found.get("")?.push(...((await orNothing(membersVersions(project))) ?? []));
  return found;
}

/** The versions of the root workspace's published members, if their own manifests state them. */
async function membersVersions(project: ProjectFiles): Promise<Found[]> {
  const found: Found[] = [];
  for (const ecosystem of ecosystemsOf(project)) {
    for (const folder of (await ecosystem.read("")) ? await ecosystem.members() : []) {
      const { version, private: isPrivate } = (await ecosystem.read(folder)) ?? {};
      const [file = ""] = await ecosystem.manifestsIn(folder);
      const isStated = version && !isPrivate && (await textFiles(project.files).read(file))?.includes(version);
      if (isStated) found.push({ entry: file, file, version, isMain: false });
    }
  }
  return found;
}

/** Each entry that might name a version in the file, with what it would match. */
async function candidatesIn(
  files: EcosystemFiles,
  file: string,
  path: string,
  { keys }: UsualPlace,
): Promise<[VersionFile, HeldVersion[]][]> {
  const manifest = keys && (await readManifest(files, file));
  if (manifest) return keys.map((key) => [{ path, key }, matchKey(manifest, key)]);
  const text = (await files.read(file)) ?? "";
  const leads = [...text.matchAll(LEAD)].map(([, lead]) => lead ?? "");
  // `KITE_VERSION` in version.h is the project's version, but `kotlinVersion` in a build script is not.
  const isVersionFile = /version[^/]*$/i.test(path);
  const own = leads.filter((lead) => isVersionFile || /^_*version/i.test(lead));
  own.push(...[...text.matchAll(RETURNED)].map(([, lead]) => lead ?? ""));
  const patterns = [...new Set(own)].map((lead) => `${lead}{version}${/(["'])v?$/.exec(lead)?.[1] ?? ""}`);
  return [...(isVersionFile ? [undefined] : []), ...patterns].map((pattern) => [
    pattern ? { path, pattern } : path,
    matchPattern(text, pattern),
  ]);
}

async function valueAt(files: EcosystemFiles, file: string, key: string): Promise<string | undefined> {
  return (await orNothing(readManifest(files, file)))?.string(...key.split("."))?.value;
}

/** The user did not list these files, so one that is broken, binary or not checked out is skipped. */
function orNothing<Result>(work: Promise<Result>): Promise<Result | undefined> {
  return work.catch((error: unknown) => {
    if (error instanceof TrailnoteError) return undefined;
    throw error;
  });
}
