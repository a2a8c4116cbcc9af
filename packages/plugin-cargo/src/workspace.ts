import type { EcosystemFiles } from "@trailnote/core";
import { folderAt, foldersUpFrom, inFolder, isWithin, type Manifest, readManifest } from "@trailnote/manifests";
import { requirementsOf } from "./requirements.js";

export const MANIFEST = "Cargo.toml";

export const folderOf = (manifest: Manifest): string => inFolder(manifest.file, "..");

export const inherits = (crate: Manifest, key = "version"): boolean => crate.isTrue("package", key, "workspace");

/**
 * Returns the manifest of the workspace that a crate belongs to, or the crate's own manifest if it is not in a
 * workspace.
 */
export async function rootOf(crate: Manifest, files: EcosystemFiles, read = readManifest): Promise<Manifest> {
  const folder = folderOf(crate);
  const named = crate.string("package", "workspace");
  for (const above of named ? [folderAt(folder, named.value) ?? folder] : foldersUpFrom(folder)) {
    const root = await read(files, inFolder(above, MANIFEST));
    if (root?.has("workspace") && !isExcluded(root, folder)) return root;
  }
  return crate;
}

/** `exclude` lists folders, not globs. A member that is listed explicitly overrides it. */
function isExcluded(root: Manifest, folder: string): boolean {
  const covers = (key: string): boolean => listed(root, key).some((one) => isWithin(folder, one));
  return folder !== folderOf(root) && covers("exclude") && !covers("members");
}

function listed(root: Manifest, key: string): string[] {
  return root.strings("workspace", key, "*").flatMap(({ value }) => folderAt(folderOf(root), value) ?? []);
}

/**
 * Returns the root itself, the listed members and, as in Cargo, any path dependencies of theirs that are inside the
 * root's folder.
 */
export async function membersOf(root: Manifest, files: EcosystemFiles, read = readManifest): Promise<Manifest[]> {
  const home = folderOf(root);
  const folders = new Set([home, ...(await files.folders(listed(root, "members"), MANIFEST))]);
  const members: Manifest[] = [];
  for (const folder of folders) {
    const member = isExcluded(root, folder) ? undefined : await read(files, inFolder(folder, MANIFEST));
    if (!member || (folder !== home && member.has("workspace"))) continue;
    members.push(member);
    for (const { folder: other, isPatched } of requirementsOf(member, root)) {
      if (!isPatched && isWithin(other, home)) folders.add(other);
    }
  }
  return members;
}
