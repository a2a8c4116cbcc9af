import { editableText, type InheritedEntry } from "@trailnote/core";
import { readIfValid } from "@trailnote/manifests";
import type { Project } from "../open/project.js";
import type { Workspace } from "./discover.js";

/** Lets the planner ask whether a commit changed an entry that a package inherits, such as one in a pnpm catalog. */
export function withInheritedEntries({ history }: Project, packages: readonly Workspace[]): Workspace[] {
  async function textAt(commit: string, path: string): Promise<string | undefined> {
    const bytes = await history.file(commit, path);
    return bytes === null ? undefined : editableText(bytes, path).text;
  }

  /** Lists the file's values, each after its key path. Returns null if the file could not be parsed at that commit. */
  async function valuesAt(commit: string, file: string): Promise<Set<string> | null> {
    const text = await textAt(commit, file);
    if (text === undefined) return new Set();
    const manifest = await readIfValid({ read: async () => text }, file);
    return manifest ? new Set(manifest.values.map(({ keys, value }) => keyPath(keys) + JSON.stringify(value))) : null;
  }

  async function changedValues(commit: string, parent: string, file: string): Promise<string[]> {
    const [after, before] = [await valuesAt(commit, file), await valuesAt(parent, file)];
    if (!after || !before) return [];
    return [...after, ...before].filter((value) => !after.has(value) || !before.has(value));
  }

  // Every package asks about the same commit, so each comparison is made once.
  const comparisons = new Map<string, Promise<string[]>>();
  async function isChanged({ file, keys }: InheritedEntry, commit: string, parent: string): Promise<boolean> {
    const id = `${commit} ${parent} ${file}`;
    const changed = comparisons.get(id) ?? changedValues(commit, parent, file);
    comparisons.set(id, changed);
    return (await changed).some((value) => value.startsWith(keyPath(keys)));
  }

  return packages.map((spec) => {
    const { inheritedEntries: entries = [] } = spec;
    if (entries.length === 0) return spec;
    async function differs(commit: string, parent: string): Promise<boolean> {
      for (const entry of entries) {
        if (!(await isChanged(entry, commit, parent))) continue;
        // The package may have begun to use the entry only later.
        if ((await textAt(commit, entry.usedIn))?.includes(entry.keys.at(-1) ?? "")) return true;
      }
      return false;
    }
    return { ...spec, inherited: { files: [...new Set(entries.map(({ file }) => file))], differs } };
  });
}

const keyPath = (keys: readonly string[]): string => keys.map((key) => `${key}\0`).join("");
