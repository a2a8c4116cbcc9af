import type { EcosystemFiles, EditableFiles, PackageChange, PackageManifest } from "@trailnote/core";
import { Edits, inFolder, readManifest, semanticVersion } from "@trailnote/manifests";
import { dependenciesOf, type EditedRange } from "./dependencies.js";
import { setNpmLocks } from "./npm-lock.js";
import { setPnpmLocks } from "./pnpm-lock.js";
import { setYarnLock } from "./yarn-lock.js";

const MANIFEST = "package.json";

export async function members(files: EcosystemFiles): Promise<string[]> {
  const pnpm = (await readManifest(files, "pnpm-workspace.yaml"))?.strings("packages", "*") ?? [];
  const root = pnpm.length > 0 ? undefined : await readManifest(files, MANIFEST);
  const listed = root ? [...root.strings("workspaces", "*"), ...root.strings("workspaces", "packages", "*")] : pnpm;
  const globs = listed.map(({ value }) => value);
  return files.folders(globs, MANIFEST);
}

export async function read(folder: string, files: EcosystemFiles): Promise<PackageManifest | undefined> {
  const manifest = await readManifest(files, inFolder(folder, MANIFEST));
  if (!manifest) return undefined;
  const version = manifest.string("version")?.value;
  const dependencies = await dependenciesOf(manifest, files);
  const fromCatalogs = dependencies.filter(({ source }) => source !== manifest);
  return {
    name: manifest.string("name")?.value,
    version,
    private: manifest.isTrue("private") || version === undefined,
    dependencies,
    inheritedEntries: fromCatalogs.map(({ source, written }) => ({
      file: source.file,
      keys: written.keys,
      usedIn: manifest.file,
    })),
  };
}

export async function write(changes: readonly PackageChange[], files: EditableFiles): Promise<void> {
  const edits = new Edits(files);
  const versions = new Map<string, string>();
  const ranges: EditedRange[] = [];
  for (const { folder, version, ranges: wanted } of changes) {
    const manifest = await readManifest(files, inFolder(folder, MANIFEST));
    if (!manifest) continue;
    if (version !== undefined && manifest.string("version")) {
      const semantic = semanticVersion(version, manifest.file);
      versions.set(folder, semantic);
      edits.set(manifest, manifest.string("version"), semantic);
    }
    for (const dependency of wanted.length > 0 ? await dependenciesOf(manifest, files) : []) {
      const { field, name, range, source, written, spell } = dependency;
      const to = wanted.find((one) => one.field === field && one.name === name && one.from === range)?.to ?? range;
      if (to === range) continue;
      edits.set(source, written, spell(to));
      ranges.push({ ...dependency, folder, dependent: manifest.string("name")?.value ?? "", to: spell(to) });
    }
  }
  await setNpmLocks(edits, versions, ranges);
  if (ranges.length > 0) {
    await setPnpmLocks(edits, ranges);
    await setYarnLock(edits, ranges);
  }
  // Bun records the versions of a workspace's members, but not the root's. `bun publish` resolves `workspace:` from them.
  const isBunStale =
    ranges.length > 0 || (await members(files)).some((folder) => folder !== "" && versions.has(folder));
  for (const lock of isBunStale ? ["bun.lock", "bun.lockb"] : []) {
    const isCommitted = (await files.folders([""], lock)).length > 0;
    if (isCommitted) files.warn(`${lock} repeats a version or a range that changes: run "bun install", and commit it`);
  }
  await edits.save();
}
