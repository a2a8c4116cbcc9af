import { commandLine } from "@trailnote/core";
import { type Edits, inFolder, type Manifest } from "@trailnote/manifests";
import { admits } from "./next-requirement.js";

export interface MovedCrate {
  readonly name: string;
  readonly old: string;
  readonly version: string;
}

/** Updates the crates' versions in a Cargo.lock. The repository's own crates are the entries that have no `source`. */
export function setLock(edits: Edits, lock: Manifest, crates: readonly MovedCrate[]): void {
  const byName = new Map(crates.map((crate) => [crate.name, crate]));
  const names = [...lock.strings("package", "*", "name"), ...lock.strings("patch", "unused", "*", "name")];
  /**
   * The crates, keyed as dependents refer to them: by name, or by name and version if two versions of a crate are
   * locked.
   */
  const byReference = new Map<string, MovedCrate>();
  const published = new Set<string>();
  for (const { keys, value: name } of names) {
    const crate = byName.get(name);
    const locked = lock.string(...keys.slice(0, -1), "version");
    if (!crate || !locked) continue;
    if (lock.has(...keys.slice(0, -1), "source")) {
      published.add(`${name} ${locked.value}`);
      continue;
    }
    edits.set(lock, locked, crate.version);
    byReference.set(name, crate).set(`${name} ${locked.value}`, crate);
  }

  const needsUpdate = (why: string): void => {
    const folder = inFolder(lock.file, "..");
    const where = folder === "" ? [] : ["--manifest-path", inFolder(folder, "Cargo.toml")];
    edits.files.warn(
      `${lock.file} ${why}: run "${commandLine(["cargo", "update", "--workspace", ...where])}", and commit it`,
    );
  };
  for (const reference of lock.strings("package", "*", "dependencies", "*")) {
    const crate = byReference.get(reference.value);
    if (!crate) continue;
    if (reference.value !== crate.name) edits.set(lock, reference, `${crate.name} ${crate.version}`);
    const entry = reference.keys.slice(0, 2);
    if (lock.has(...entry, "source") && !admits(crate.old, crate.version)) {
      needsUpdate(`has ${lock.string(...entry, "name")?.value}, which may not accept ${crate.name} ${crate.version}`);
    }
  }
  for (const { name, version } of crates) {
    if (published.has(`${name} ${version}`)) needsUpdate(`has a published ${name} ${version} too`);
  }
}
