import { type EcosystemFiles, type EditableFiles, type PackageChange, TrailnoteError } from "@trailnote/core";
import { Edits, inFolder, type Manifest, readIfValid, readManifest, semanticVersion } from "@trailnote/manifests";
import { type MovedCrate, setLock } from "./lock.js";
import { admits, isRequirement, nextRequirement, startingAt, startOf } from "./next-requirement.js";
import { type Requirement, requirementsOf, sharedRequirements } from "./requirements.js";
import { folderOf, inherits, MANIFEST, membersOf, rootOf } from "./workspace.js";

/**
 * Sets the new versions, and then updates everything that repeats them. It follows path dependencies rather than the
 * changes' `ranges`, for two reasons: a crate outside the workspace, such as `fuzz`, must keep building, and a private
 * crate's version changes if it is inherited.
 */
export async function write(changes: readonly PackageChange[], files: EditableFiles): Promise<void> {
  const edits = new Edits(files);
  const moved = new Map<string, MovedCrate>();
  /** The manifests whose own version changes. */
  const released = new Set<Manifest>();
  for (const change of changes) await setVersion(edits, change, moved, released);

  const ranges = changes.flatMap((change) => change.ranges);
  const isWholeRepository = changes.every(({ isMember }) => !isMember);
  const folders = new Set([...changes.map(({ folder }) => folder), ...(await files.folders(["**"], MANIFEST))]);
  const workspaces = moved.size > 0 ? await workspacesOf(folders, files) : [];
  for (const [root, crates] of workspaces) {
    const requirements = [...sharedRequirements(root), ...crates.flatMap((crate) => requirementsOf(crate, root))];
    for (const one of requirements)
      setRequirement(edits, one, moved, isWholeRepository || released.has(one.source), ranges);

    const reached = await reachedFrom(root, crates, files);
    const locked = [...moved].flatMap(([folder, crate]) => (reached.has(folder) ? [crate] : []));
    const lock = locked.length > 0 ? await readManifest(files, inFolder(folderOf(root), "Cargo.lock")) : undefined;
    if (lock) setLock(edits, lock, locked);
  }
  await edits.save();
}

async function setVersion(
  edits: Edits,
  { folder, version: planned, isMember }: PackageChange,
  moved: Map<string, MovedCrate>,
  released: Set<Manifest>,
): Promise<void> {
  const manifest = await readManifest(edits.files, inFolder(folder, MANIFEST));
  if (!manifest || planned === undefined) return;
  const root = await rootOf(manifest, edits.files);
  const own = manifest.string("package", "version");
  const shared = root.string("workspace", "package", "version");
  const move = (crate: Manifest, old: string, version: string): void => {
    moved.set(folderOf(crate), { name: crate.string("package", "name")?.value ?? "", old, version });
    released.add(crate);
  };
  if (own) {
    const version = semanticVersion(planned, manifest.file);
    edits.set(manifest, own, version);
    move(manifest, own.value, version);
  }
  // A repository that is released as a whole may declare its version in both `[package]` and `[workspace.package]`.
  if (shared && (inherits(manifest) || (root === manifest && (!own || (!isMember && own.value === shared.value))))) {
    const version = semanticVersion(planned, root.file);
    edits.set(root, shared, version);
    if (!own && moved.has(folder)) return;
    released.add(root);
    for (const crate of [manifest, ...(await membersOf(root, edits.files))]) {
      if (inherits(crate)) move(crate, shared.value, version);
    }
  }
}

/** Maps each workspace's root to its crates. A crate outside any workspace is its own root. */
async function workspacesOf(folders: Iterable<string>, files: EcosystemFiles): Promise<Map<Manifest, Manifest[]>> {
  const workspaces = new Map<Manifest, Manifest[]>();
  for (const folder of folders) {
    const crate = await readIfValid(files, inFolder(folder, MANIFEST));
    const root = crate && (await rootOf(crate, files, readIfValid));
    if (root) workspaces.set(root, [...(workspaces.get(root) ?? []), crate]);
  }
  return workspaces;
}

/**
 * Updates one requirement. If two crates are released together and one required the other's latest version, it
 * continues to do so.
 */
function setRequirement(
  edits: Edits,
  { folder, isPatched, source, written }: Requirement,
  moved: ReadonlyMap<string, MovedCrate>,
  isReleasedWith: boolean,
  ranges: PackageChange["ranges"],
): void {
  const crate = moved.get(folder);
  if (!crate || !written) return;
  if (!isRequirement(written.value)) {
    const message = `${source.where(written)}: "${written.value}" for ${crate.name} is not a valid Cargo version requirement`;
    throw new TrailnoteError("bad-requirement", message, `Write a requirement such as "${crate.old}".`);
  }
  if (isPatched && !admits(written.value, crate.old)) return;
  // The plan can ask for more than Cargo needs: an exact version for a snapshot, or a raised requirement.
  const planned = ranges.find(({ name, from, to }) => name === crate.name && from === written.value && to !== from);
  const isExact = planned?.to.startsWith("=");
  const follows = isReleasedWith && startOf(written.value)?.version === crate.old.replace(/\+.*/, "");
  const next =
    follows && !isExact
      ? startingAt(written.value, crate.version)
      : (planned?.to ?? nextRequirement(written.value, crate.version));
  if (next !== null) edits.set(source, written, next);
}

/** Returns the folders of the crates that a workspace's lock file lists without a `source`. */
async function reachedFrom(root: Manifest, crates: readonly Manifest[], files: EcosystemFiles): Promise<Set<string>> {
  const reached = new Set([...crates.map(folderOf), ...sharedRequirements(root).map(({ folder }) => folder)]);
  for (const folder of reached) {
    const crate = await readIfValid(files, inFolder(folder, MANIFEST));
    const requirements = crate ? requirementsOf(crate, await rootOf(crate, files, readIfValid)) : [];
    for (const one of requirements) reached.add(one.folder);
  }
  return reached;
}
