import {
  type EcosystemFiles,
  type EditableFiles,
  type PackageChange,
  type PackageManifest,
  semanticForm,
} from "@trailnote/core";
import { inFolder, isExample } from "@trailnote/manifests";
import { checkRelease, isMajorFolder, majorIn, tagPrefixFor } from "./check-release.js";
import { directives, readGoFile } from "./go-mod.js";
import { isBelow, raiseRequirements } from "./raise-requirements.js";

const MANIFEST = "go.mod";
/** The folders that the go command ignores. */
const IGNORED = /(?:^|\/)(?:[._]|(?:testdata|vendor)(?:\/|$))/;
/** Module paths that no other project can import: an internal one, or a bare word such as `tools`. */
const NOT_FOR_OTHERS = /\/internal(?:\/|$)|^[^./]+$/;

export async function members(files: EcosystemFiles): Promise<string[]> {
  return (await files.folders(["**"], MANIFEST)).filter((folder) => !IGNORED.test(folder));
}

export async function read(folder: string, files: EcosystemFiles): Promise<PackageManifest | undefined> {
  const module = await readGoFile(files, inFolder(folder, MANIFEST));
  if (!module) return undefined;
  const name = module.strings("module", "*", "0")[0]?.value;
  const major = majorIn(name ?? "");
  const isInMajorFolder = isMajorFolder(folder, name ?? "");
  const hasLaterMajor = (await files.folders([inFolder(folder, "v[0-9]*")], MANIFEST)).length > 0;
  return {
    name,
    private: folder !== "" && (NOT_FOR_OTHERS.test(name ?? "") || isExample(folder)),
    tagPrefix: tagPrefixFor(folder, name ?? ""),
    // The folder of a new major version has no tags yet, so its name gives the first version.
    version: isInMajorFolder ? `${major}.0.0` : undefined,
    ownsVersion(version) {
      const own = Number.parseInt(version, 10);
      return isInMajorFolder ? own === Number(major) : !hasLaterMajor || own <= Number(major ?? 1);
    },
    dependencies: directives(module, "require").map(([path, version]) => ({
      name: path?.value ?? "",
      range: version?.value ?? "",
      field: "require",
      kind: "minimum",
      nextRange(planned) {
        const next = `v${semanticForm(planned) ?? planned}`;
        return isBelow(version?.value ?? "", next) ? next : null;
      },
    })),
  };
}

export async function write(changes: readonly PackageChange[], files: EditableFiles): Promise<void> {
  for (const change of changes) {
    const module = await readGoFile(files, inFolder(change.folder, MANIFEST));
    if (module) await checkRelease(module, change, files);
  }
  const raised = changes.filter(({ isMember, ranges }) => isMember && ranges.length > 0);
  if (raised.length > 0) await raiseRequirements(raised, await members(files), files);
}
