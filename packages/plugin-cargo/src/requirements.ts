import { folderAt, inFolder, type Manifest, type StringValue } from "@trailnote/manifests";

/** A dependency on a crate in this repository. */
export interface Requirement {
  /** The crate's real name, even if the dependent renames it. */
  readonly name: string;
  readonly folder: string;
  readonly field: string;
  /**
   * True if the dependency names a registry, and `[patch]` redirects it to this repository as long as the version
   * matches.
   */
  readonly isPatched: boolean;
  /** The manifest that declares the requirement. For an inherited dependency, this is the workspace's manifest. */
  readonly source: Manifest;
  readonly written: StringValue | undefined;
}

const TABLE = /^(?:dev[-_]|build[-_])?dependencies$/;

/** Returns a crate's dependencies for all targets. */
export function requirementsOf(crate: Manifest, root: Manifest): Requirement[] {
  return [[], ...crate.keys("target").map((target) => ["target", target])]
    .flatMap((above) => crate.keys(...above).flatMap((table) => (TABLE.test(table) ? [[...above, table]] : [])))
    .flatMap((table) =>
      crate.keys(...table).flatMap((key) => {
        const field = table.at(-1) ?? "";
        return crate.isTrue(...table, key, "workspace")
          ? requirementAt(root, ["workspace", "dependencies", key], field, root)
          : requirementAt(crate, [...table, key], field, root);
      }),
    );
}

/**
 * Returns the dependencies that a workspace root declares for its members, whether or not they are used, and its
 * patches.
 */
export function sharedRequirements(root: Manifest): Requirement[] {
  return [["workspace", "dependencies"], ...root.keys("patch").map((source) => ["patch", source])].flatMap((table) =>
    root.keys(...table).flatMap((key) => requirementAt(root, [...table, key], table[0] ?? "", root)),
  );
}

function requirementAt(source: Manifest, keys: string[], field: string, root: Manifest): Requirement[] {
  const name = nameAt(source, keys);
  const own = source.string(...keys, "path");
  const origin = source.string(...keys, "git")?.value ?? source.string(...keys, "registry")?.value ?? "crates-io";
  const path =
    own ?? root.strings("patch", origin, "*", "path").find((one) => nameAt(root, one.keys.slice(0, -1)) === name);
  const folder = path && folderAt(inFolder((own ? source : root).file, ".."), path.value);
  const written = source.string(...keys) ?? source.string(...keys, "version");
  return folder === undefined ? [] : [{ name, folder, field, isPatched: !own, source, written }];
}

function nameAt(manifest: Manifest, keys: readonly string[]): string {
  return manifest.string(...keys, "package")?.value ?? keys.at(-1) ?? "";
}
