import { type EditableFiles, type PackageChange, semanticForm, splitTag, TrailnoteError } from "@trailnote/core";
import { inFolder, type Manifest, semanticVersion } from "@trailnote/manifests";

/** The major version that ends a module's path, as `/v2` or as gopkg.in's `.v2`. */
export function majorIn(path: string): string | undefined {
  return (path.startsWith("gopkg.in/") ? /\.v(\d+)$/ : /\/v([2-9]|[1-9]\d+)$/).exec(path)?.[1];
}

export const isMajorFolder = (folder: string, path: string): boolean => `/${folder}`.endsWith(`/v${majorIn(path)}`);

/** The module `kite/sdk/v2` is tagged `sdk/v2.0.0`, whether it is in `sdk` or in `sdk/v2`. */
export const tagPrefixFor = (folder: string, path: string): string =>
  inFolder(folder, isMajorFolder(folder, path) ? ".." : "", "v");

/**
 * Throws if the go command would not find the release. A program whose last release had the same fault only gets a
 * warning, because nothing imports it and it is distributed in another way.
 */
export async function checkRelease(module: Manifest, change: PackageChange, files: EditableFiles): Promise<void> {
  const { folder, version, tag, previousTag, isMember } = change;
  const [path] = module.strings("module", "*", "0");
  if (!path || version === undefined) return;
  // A path of one word cannot be downloaded. In a subfolder, the tags may be those of another ecosystem's package.
  const isDownloadable = path.value.includes(".") && (isMember || folder === "");
  if (!isMember && !isDownloadable) return;

  const where = module.where(path);
  const prefix = tagPrefixFor(folder, path.value);
  const planned = isMember ? semanticVersion(version, module.file) : version;
  const previous = splitTag(previousTag ?? "")?.version.text;
  const faults = [
    {
      error: majorFault(where, path.value, planned, isMember),
      isHabit: !isMember && previous !== undefined && Number.parseInt(previous, 10) > highestMajor(path.value),
    },
    {
      error: tag !== undefined && isDownloadable && !isGoTag(tag, prefix) ? tagFault(where, tag, prefix) : undefined,
      isHabit: previousTag !== undefined && !isGoTag(previousTag, prefix),
    },
  ];
  for (const { error, isHabit } of faults) {
    if (!error) continue;
    const isProgram = isHabit && (await files.folders([inFolder(folder, "**")], "main.go")).length > 0;
    if (!isProgram && (isMember || tag !== undefined)) throw error;
    files.warn(`${error.message}, so Go will not find this release`);
  }
}

const highestMajor = (path: string): number => Number(majorIn(path) ?? 1);

function majorFault(where: string, path: string, planned: string, isMember: boolean): TrailnoteError | undefined {
  const [major, stated] = [Number.parseInt(planned, 10), majorIn(path)];
  if (stated !== undefined && major < Number(stated)) {
    const message = `${where}: the path ${path} is for versions from ${stated}.0.0, not for ${planned}`;
    return new TrailnoteError(
      "bad-version",
      message,
      `Pass ${isMember ? `--package ${path} ` : ""}--as ${stated}.0.0.`,
    );
  }
  if (major <= highestMajor(path)) return undefined;
  const wanted = stated === undefined ? `${path}/v${major}` : path.slice(0, -stated.length) + major;
  return new TrailnoteError(
    "bad-version",
    `${where}: version ${planned} needs the module's path to be ${wanted}`,
    `Change the path and the imports and commit that, or choose a lower version with --as. ${OPT_OUT}`,
  );
}

/** Go reads only a full semantic version with no build metadata, directly after the prefix. */
function isGoTag(tag: string, prefix: string): boolean {
  const version = tag.slice(prefix.length);
  return tag.startsWith(prefix) && semanticForm(version) === version && !version.includes("+");
}

function tagFault(where: string, tag: string, prefix: string): TrailnoteError {
  const own = splitTag(tag)?.prefix ?? "";
  const remedy =
    own === prefix
      ? "Choose a version of three numbers with no build metadata, using --as."
      : `Set tagPrefix to ["${prefix}", "${own}"], so that new tags take the first and the old ones still count.`;
  const message = `${where}: the tag ${tag} does not have the form ${prefix}1.2.3 that Go requires`;
  return new TrailnoteError("bad-tag", message, `${remedy} ${OPT_OUT}`);
}

const OPT_OUT = 'If nothing imports this module, set "builtins": { "go": false }.';
