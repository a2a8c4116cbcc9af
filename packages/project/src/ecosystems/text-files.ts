import { type EcosystemFiles, type EditableFiles, editableText } from "@trailnote/core";
import { folderAt, inFolder } from "@trailnote/manifests";
import type { FileChange } from "../files/file-change.js";
import type { RepositoryFiles } from "../files/repository-files.js";

const opened = new WeakMap<RepositoryFiles, Required<EcosystemFiles>>();

/** The files as ecosystems see them. Each file is read only once, which also lets its parsed form be cached. */
export function textFiles(files: RepositoryFiles): Required<EcosystemFiles> {
  const known = opened.get(files);
  if (known) return known;
  const texts = new Map<string, Promise<string | undefined>>();
  const decoded = async (path: string): Promise<string | undefined> => {
    const bytes = await files.read(path);
    return bytes === null ? undefined : editableText(bytes, path).text;
  };
  const view: Required<EcosystemFiles> = {
    read(path) {
      const text = texts.get(path) ?? decoded(path);
      texts.set(path, text);
      return text;
    },
    folders: async (globs, name) => (await import("./match-folders.js")).matchFolders(files, globs, name),
    async list(folder) {
      const home = inFolder(folder);
      const paths = await files.list((entered) => `${home}/`.startsWith(`${inFolder(entered)}/`));
      const own = paths.filter((path) => inFolder(path, "..") === home);
      return own.map((path) => path.slice(path.lastIndexOf("/") + 1)).sort();
    },
  };
  opened.set(files, view);
  return view;
}

/** Keeps every edit in memory, so that the release can apply all of them or none. */
export function editableFiles(
  files: RepositoryFiles,
  warn: (text: string) => void,
): EditableFiles & { changes(): Promise<FileChange[]> } {
  const view = textFiles(files);
  const written = new Map<string, string>();
  const warned = new Set<string>();
  return {
    ...view,
    read: async (path) => written.get(folderAt("", path) ?? path) ?? view.read(path),
    write(path, text) {
      if (typeof text !== "string") throw new Error(`it wrote something that is not text to ${path}`);
      written.set(folderAt("", path) ?? path, text);
    },
    warn(text) {
      if (!warned.has(text)) warn(text);
      warned.add(text);
    },
    async changes() {
      const changes: FileChange[] = [];
      for (const [path, text] of written) {
        const before = await files.read(path);
        const old = before && editableText(before, path);
        if (old && old.text !== text) {
          changes.push({ path, before, after: old.edited([{ start: 0, end: old.text.length, text }]) });
        }
      }
      return changes;
    },
  };
}
