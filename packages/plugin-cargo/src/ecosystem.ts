import {
  type Dependency,
  type EcosystemFiles,
  type InheritedEntry,
  type PackageManifest,
  semanticForm,
} from "@trailnote/core";
import { inFolder, isExample, type Manifest, readManifest } from "@trailnote/manifests";
import { admits, nextRequirement, raiseRequirement } from "./next-requirement.js";
import { type Requirement, requirementsOf } from "./requirements.js";
import { folderOf, inherits, MANIFEST, membersOf, rootOf } from "./workspace.js";

export { write } from "./write.js";

/**
 * Returns the members of the workspace at the root. If the root has no Cargo.toml, it looks for workspaces one folder
 * down.
 */
export async function members(files: EcosystemFiles): Promise<string[]> {
  const folders: string[] = [];
  for (const home of (await files.read(MANIFEST)) === undefined ? await files.folders(["*"], MANIFEST) : [""]) {
    const root = await readManifest(files, inFolder(home, MANIFEST));
    if (root?.has("workspace")) folders.push(...(await membersOf(root, files)).map(folderOf));
  }
  return folders;
}

export async function read(folder: string, files: EcosystemFiles): Promise<PackageManifest | undefined> {
  const crate = await readManifest(files, inFolder(folder, MANIFEST));
  if (!crate) return undefined;
  const root = await rootOf(crate, files);
  const shared = inherits(crate) || crate === root ? root.string("workspace", "package", "version") : undefined;
  const version = (crate.string("package", "version") ?? shared)?.value;
  const isPrivate = inherits(crate, "publish")
    ? isUnpublished(root, "workspace", "package")
    : isUnpublished(crate, "package");
  return {
    name: crate.string("package", "name")?.value,
    version,
    private: isPrivate || version === undefined || isExample(folder),
    tagPrefix: "{name}-v",
    otherTagPrefixes: ["v", "", "v/"],
    versionGroup: inherits(crate) ? root.file : undefined,
    dependencies: requirementsOf(crate, root).map(asDependency),
    inheritedEntries: crate === root ? [] : inheritedEntries(crate, root),
  };
}

/** Each `key.workspace = true`. The version is left out, because only a release changes it. */
function inheritedEntries(crate: Manifest, root: Manifest): InheritedEntry[] {
  return crate.values.flatMap(({ keys, value }) => {
    const [table = "", key = "", last] = keys.slice(-3);
    if (last !== "workspace" || value !== true) return [];
    const shared = table.endsWith("dependencies") ? "dependencies" : table;
    const isInherited = shared === "dependencies" || (shared === "package" && key !== "version");
    return isInherited ? { file: root.file, keys: ["workspace", shared, key], usedIn: crate.file } : [];
  });
}

/** `publish` is a boolean, or a list of registries that may be empty. */
function isUnpublished(manifest: Manifest, ...table: string[]): boolean {
  const keys = [...table, "publish"];
  return manifest.has(...keys) && !manifest.isTrue(...keys) && manifest.keys(...keys).length === 0;
}

function asDependency({ name, field, isPatched, written }: Requirement): Dependency {
  return {
    name,
    field,
    range: written?.value ?? "",
    kind: field.startsWith("dev") ? "development" : undefined,
    exactRange: (version) => (written ? `=${version}` : undefined),
    nextRange(version, previous) {
      const isOurs = written && (!isPatched || previous.some((old) => admits(written.value, old)));
      return isOurs ? nextRequirement(written.value, semanticForm(version) ?? version) : null;
    },
    raiseRange(range, planned) {
      const version = semanticForm(planned) ?? planned;
      return isPatched && !admits(range, version) ? null : raiseRequirement(range, version);
    },
  };
}
