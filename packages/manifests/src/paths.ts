/** Joins and normalises paths with `/`. Paths are relative to the repository root, and the root itself is `""`. */
export function inFolder(folder: string, ...names: string[]): string {
  const parts: string[] = [];
  for (const part of [folder, ...names].join("/").split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/**
 * Resolves a path that is written in a manifest in `folder`. Returns undefined if the path leads outside the
 * repository.
 */
export function folderAt(folder: string, written: string): string | undefined {
  const joined = inFolder(folder, written.replaceAll("\\", "/"));
  return /^(?:[/\\]|[a-z]:)/i.test(written) || `${joined}/`.startsWith("../") ? undefined : joined;
}

/** Returns a folder followed by each of its parents, up to the repository root. */
export function foldersUpFrom(folder: string): string[] {
  return folder === "" ? [""] : [folder, ...foldersUpFrom(folder.slice(0, Math.max(0, folder.lastIndexOf("/"))))];
}

/** Returns the relative path from one folder to another, or `""` if they are the same. */
export function relativePath(from: string, to: string): string {
  const above = foldersUpFrom(from);
  const steps = above.findIndex((folder) => isWithin(to, folder));
  return inFolder("../".repeat(steps), to.slice(above[steps]?.length));
}

/** Whether a path is the folder itself or is inside it. */
export function isWithin(path: string, folder: string): boolean {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}

/** Whether a folder holds an example or a benchmark, rather than a package that others depend on. */
export const isExample = (folder: string): boolean => /(?:^|\/)(?:examples?|bench(?:es|marks?)?)(?:\/|$)/.test(folder);
