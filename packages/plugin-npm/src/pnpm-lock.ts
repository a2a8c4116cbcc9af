import { type Edits, foldersUpFrom, inFolder, readManifest, relativePath, yamlScalar } from "@trailnote/manifests";
import type { EditedRange } from "./dependencies.js";

export async function setPnpmLocks(edits: Edits, ranges: readonly EditedRange[]): Promise<void> {
  for (const { folder, field, key, catalog, written, to } of ranges) {
    for (const home of foldersUpFrom(folder)) {
      const lock = await readManifest(edits.files, inFolder(home, "pnpm-lock.yaml"));
      if (!lock) continue;
      // pnpm lists an installed peer dependency under `dependencies`.
      const list = field === "peerDependencies" ? "dependencies" : field;
      const entry = ["importers", relativePath(home, folder) || ".", list, key];
      const place = catalog === undefined ? entry : ["catalogs", catalog, key];
      if (lock.string(...place, "specifier")?.value !== written.value) continue;
      if (!lock.string(...entry, "version")?.value.startsWith("link:")) {
        edits.files.warn(`${lock.file} takes ${key} from a registry: run "pnpm install" once it is published`);
        continue;
      }
      // For a linked package, a catalog entry's `version` repeats its range.
      for (const { value, start, end, quote = "" } of lock.strings(...place, "*")) {
        // pnpm adds quotes only where YAML needs them, and would reformat any other style.
        const edit = { start: start - quote.length, end: end + quote.length, text: yamlScalar(to) };
        if (value === written.value) edits.replace(lock.file, edit);
      }
    }
  }
}
