import {
  type PackageChange,
  type PackageManifest,
  parseVersion,
  previousVersions,
  TrailnoteError,
} from "@trailnote/core";
import { Edits, inFolder } from "@trailnote/manifests";
import { underPolicy } from "../ecosystems/dependents-policy.js";
import { ecosystemsOf, manifestVersions, type OpenEcosystem, type ProjectFiles } from "../ecosystems/ecosystems.js";
import { editableFiles } from "../ecosystems/text-files.js";
import type { FileChange } from "../files/file-change.js";
import { DEVELOPMENT_BUILD, isLowered } from "./held-version.js";
import { type CheckedFolder, leftBehind, withChanges } from "./left-behind.js";
import { locate, setVersionFile, type VersionFile } from "./version-file.js";

/** A package, or the whole repository. */
export interface VersionTarget {
  readonly folder: string;
  /** Null if it is not released. Its dependency ranges may still change. */
  readonly version: string | null;
  /** The version of its last release. */
  readonly previous?: string | undefined;
  readonly tag?: string | undefined;
  readonly previousTag?: string | undefined;
  /** Called for each file whose version would go down. It may throw. Without it, there is a warning. */
  onLowered?(file: string, from: string): void;
  /** With true, the other released packages require exactly this version. */
  readonly isPinned?: boolean | undefined;
  readonly versionFiles?: readonly VersionFile[] | undefined;
  /** The ecosystems whose workspace has this package as a member. Undefined for the whole repository. */
  readonly ecosystems?: readonly string[] | undefined;
}

interface Released {
  readonly target: VersionTarget;
  readonly version: string;
  readonly manifest: PackageManifest;
}

/** Computes a release's edits to manifests, lock files and version files. Only versions and ranges change. */
export async function versionChanges(
  project: ProjectFiles,
  targets: readonly VersionTarget[],
  warn: (text: string) => void,
): Promise<FileChange[]> {
  const ecosystems = ecosystemsOf(project);
  const files = editableFiles(project.files, warn);
  function checkDirection({ onLowered }: VersionTarget, file: string, from: string, to: string): void {
    if (!isLowered(from, to)) return;
    if (onLowered) onLowered(file, from);
    else files.warn(`${file} goes down from ${from} to ${to}`);
  }
  for (const ecosystem of ecosystems) {
    const released = await releasedIn(ecosystem, targets);
    for (const [folder, { target, manifest, version }] of released) {
      const [file = ""] = await ecosystem.manifestsIn(folder);
      checkDirection(target, file, manifest.version ?? "", forManifest(version, manifest.version));
    }
    if (released.size > 0)
      await ecosystem.write(await packageChanges(ecosystem, released, targets, { ...project.settings, warn }), files);
  }

  const edits = new Edits(files);
  const checked: CheckedFolder[] = [];
  for (const target of targets) {
    const { folder, version, previous, versionFiles, ecosystems: own } = target;
    if (version === null || versionFiles?.length === 0) continue;
    // Ignore a placeholder such as 0.0.0, so that another project's 0.0.0 is not mistaken for this project's version.
    const stated = (await manifestVersions(project, folder)).filter((one) => /[1-9]/.test(one));
    const step = { version, previous: previousVersions(previous, ...stated) };
    for (const located of versionFiles?.map((entry) => locate(entry, folder, ecosystems)) ?? []) {
      const olds = located.ecosystem ? [] : await setVersionFile(edits, located, step);
      for (const old of olds) checkDirection(target, located.file, old, version);
    }
    const isPackage = own !== undefined;
    const isWritten = stated.length > 0 || versionFiles !== undefined;
    checked.push({ ...step, folder, isWritten, isPackage, withMembers: !isPackage && previous !== undefined });
  }
  await edits.save();
  const folders = targets.map(({ folder }) => folder);
  const changes = await files.changes();
  for (const text of await leftBehind(withChanges(project, changes), checked, folders)) warn(text);
  return changes;
}

/** Finds the manifests that get a new version, by folder: each target's own, and those in its `versionFiles`. */
async function releasedIn(ecosystem: OpenEcosystem, targets: readonly VersionTarget[]): Promise<Map<string, Released>> {
  const released = new Map<string, Released>();
  for (const target of targets) {
    const { version, versionFiles = [] } = target;
    if (version === null) continue;
    const listed = versionFiles
      .map((entry) => locate(entry, target.folder, [ecosystem]))
      .filter((one) => one.ecosystem);
    for (const file of [undefined, ...listed.map((one) => one.file)]) {
      const folder = file === undefined ? target.folder : inFolder(file, "..");
      const manifest = await ecosystem.read(folder);
      if (file !== undefined && manifest?.version === undefined) {
        const remedy = 'Commit it with a version, or take it out of "versionFiles".';
        throw new TrailnoteError("no-version-in-file", `${file} is not a committed manifest with a version`, remedy);
      }
      const other: string = released.get(folder)?.version ?? version;
      if (other !== version) {
        const message = `the manifest in ${folder || "the root"} would have to be at both ${other} and ${version}`;
        throw new TrailnoteError(
          "shared-version",
          message,
          'Name it in one package only, or set "versioning" to "fixed".',
        );
      }
      if (manifest) released.set(folder, { target, version, manifest });
    }
  }
  return released;
}

/** Lists the new versions, and every range that must change in the root, the workspace's members and the packages. */
async function packageChanges(
  ecosystem: OpenEcosystem,
  released: ReadonlyMap<string, Released>,
  targets: readonly VersionTarget[],
  { updateDependents, warn }: Pick<ProjectFiles["settings"], "updateDependents"> & { warn(text: string): void },
): Promise<PackageChange[]> {
  const members = new Set(await ecosystem.members());
  const byName = new Map<string | undefined, Released>();
  for (const [folder, one] of released) {
    // Any other dependency with that name comes from a registry.
    const isLinked = members.has(folder) || (one.target.ecosystems !== undefined && one.target.folder === folder);
    if (isLinked) byName.set(one.manifest.id ?? one.manifest.name, one);
  }
  const dependents = byName.size === 0 ? [] : ["", ...members, ...targets.map(({ folder }) => folder)];

  const changes: PackageChange[] = [];
  for (const folder of new Set([...released.keys(), ...dependents])) {
    const own = released.get(folder);
    const { dependencies = [] } = own?.manifest ?? (await ecosystem.read(folder)) ?? {};
    const ranges = dependencies.flatMap((dependency) => {
      const { name, field, range, kind, nextRange, exactRange } = underPolicy(dependency, updateDependents);
      const other = byName.get(name);
      if (!other || other === own || (kind === "minimum" && !own)) return [];
      const exact = other.target.isPinned && own ? exactRange?.(other.version) : undefined;
      const previous = previousVersions(other.manifest.version, other.target.previous);
      const to = exact ?? nextRange?.(other.version, previous);
      if (!to && kind !== "minimum" && (dependency.nextRange?.(other.version, previous) ?? range) !== range) {
        const dependent = folder || "the root";
        warn(
          `${dependent} has the range ${range}, which does not admit ${name} ${other.version}, and dependents are not updated`,
        );
      }
      return to === null || to === undefined ? [] : [{ name, field, from: range, to }];
    });
    const isMember = own?.target.folder === folder && (own.target.ecosystems?.includes(ecosystem.name) ?? false);
    const version = own && forManifest(own.version, own.manifest.version);
    const { tag, previousTag } = own?.target ?? {};
    if (own || ranges.length > 0) changes.push({ folder, version, tag, previousTag, isMember, ranges });
  }
  return changes;
}

/** Tags seldom have a manifest's epoch (`1!`) or build metadata (`+rope.1.5`), so the new version takes those over. */
function forManifest(planned: string, old = ""): string {
  const { epoch = 0, build = "" } = parseVersion(old) ?? {};
  const keepsEpoch = epoch > 0 && !planned.includes("!");
  const keepsBuild = build !== "" && !planned.includes("+") && !DEVELOPMENT_BUILD.test(`+${build}`);
  return `${keepsEpoch ? `${epoch}!` : ""}${planned}${keepsBuild ? `+${build}` : ""}`;
}
