import {
  type EcosystemFiles,
  type EditableFiles,
  type PackageChange,
  type PackageManifest,
  TrailnoteError,
} from "@trailnote/core";
import { Edits, folderAt, inFolder, isExample, readManifest } from "@trailnote/manifests";
import { setLocks } from "./locks.js";
import { normalName, requirementsOf } from "./requirements.js";
import { normalVersion } from "./specifiers.js";
import { versionPlaces } from "./version-places.js";

const MANIFEST = "pyproject.toml";
/** The separators that may appear between the name and the version in a tag. */
const TAG_SEPARATORS = ["-v", "-", "@", "@v", "/v"];

/**
 * Returns the members of the uv workspace at the root. If the root has no pyproject.toml, it looks for workspaces one
 * folder down. A workspace's root is a member too.
 */
export async function members(files: EcosystemFiles): Promise<string[]> {
  const folders: string[] = [];
  for (const home of (await files.read(MANIFEST)) === undefined ? await files.folders(["*"], MANIFEST) : [""]) {
    const root = await readManifest(files, inFolder(home, MANIFEST));
    if (!root?.has("tool", "uv", "workspace")) continue;
    const matching = (key: string): Promise<string[]> => {
      const globs = root
        .strings("tool", "uv", "workspace", key, "*")
        .flatMap(({ value }) => folderAt(home, value) ?? []);
      return files.folders(globs, MANIFEST);
    };
    const excluded = await matching("exclude");
    folders.push(home, ...(await matching("members")).filter((folder) => !excluded.includes(folder)));
  }
  return folders;
}

export async function read(folder: string, files: EcosystemFiles): Promise<PackageManifest> {
  const pyproject = await readManifest(files, inFolder(folder, MANIFEST));
  const version = (await versionPlaces(folder, pyproject, files))[0]?.value;
  const name = pyproject?.string("project", "name")?.value;
  if (!pyproject) return { version };
  const classifiers = pyproject.strings("project", "classifiers", "*");
  const id = name && normalName(name);
  const spellings = (id ? [id, id.replaceAll("-", "_")] : []).flatMap((one) =>
    TAG_SEPARATORS.map((separator) => one + separator),
  );
  return {
    name,
    id,
    version,
    private:
      isExample(folder) ||
      pyproject.isFalse("tool", "uv", "package") ||
      classifiers.some(({ value }) => value.startsWith("Private ::")),
    tagPrefix: "{name}-v",
    otherTagPrefixes: [...spellings, "v", ""],
    dependencies: requirementsOf(pyproject),
  };
}

/**
 * Updates a package's pins on itself. A package may require itself so that one extra includes others, as in
 * `all = ["kite[fast]==1.0.0"]`.
 */
async function withOwnPins(change: PackageChange, files: EcosystemFiles): Promise<PackageChange> {
  const { folder, version, ranges } = change;
  if (version === undefined) return change;
  const { id, version: old, dependencies = [] } = await read(folder, files);
  const pins = dependencies.flatMap(({ name, field, range, nextRange }) => {
    const to = name === id && old !== undefined ? nextRange?.(version, [old]) : undefined;
    return typeof to === "string" ? [{ name, field, from: range, to }] : [];
  });
  return { ...change, ranges: [...ranges, ...pins] };
}

export async function write(given: readonly PackageChange[], files: EditableFiles): Promise<void> {
  const changes = await Promise.all(given.map((change) => withOwnPins(change, files)));
  const edits = new Edits(files);
  const versions = new Map<string, string>();
  for (const { folder, version, ranges } of changes) {
    const pyproject = await readManifest(files, inFolder(folder, MANIFEST));
    for (const { file, start, end } of version === undefined ? [] : await versionPlaces(folder, pyproject, files)) {
      const normal = normalVersion(version ?? "");
      if (normal === null) {
        const remedy = "Use --pre with alpha, beta, rc or dev.";
        throw new TrailnoteError("bad-version", `Python's tools would refuse ${version} in ${file}`, remedy);
      }
      versions.set(folder, normal);
      edits.replace(file, { start, end, text: version ?? "" });
    }
    if (!pyproject || ranges.length === 0) continue;
    for (const { name, field, range, written, start } of requirementsOf(pyproject)) {
      const change = ranges.find((one) => one.name === name && one.field === field && one.from === range);
      if (!change) continue;
      if (change.to === range) {
        const message = `${pyproject.where(written)}: "${written.value}" cannot be rewritten safely for the new version of ${name}`;
        throw new TrailnoteError(
          "bad-requirement",
          message,
          "Change it by hand so that it allows that version, and commit it.",
        );
      }
      edits.setPart(pyproject, written, { start, end: start + range.length, text: change.to });
    }
  }
  await setLocks(edits, versions, changes);
  await edits.save();
}
