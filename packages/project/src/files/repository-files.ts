/** Access to a repository's files. Paths are relative to the root, and use `/`. */
export interface RepositoryFiles {
  /** Returns null if the file does not exist. */
  read(path: string): Promise<Uint8Array | null>;
  /** Lists the tracked files at HEAD, skipping the folders for which `enter` returns false. */
  list(enter: (folder: string) => boolean): Promise<string[]>;
  /** The commit that the files come from, when they do not come from the work tree. */
  readonly commit?: string | undefined;
  /** Files that `read` shows although a release that was cut short has deleted them. */
  readonly restored?: readonly string[] | undefined;
}

/** Whether the folder is committed. Its path is relative to the root, and has no trailing slash. */
export async function hasFolder(files: RepositoryFiles, folder: string): Promise<boolean> {
  let exists = folder === "";
  await files.list((entered) => {
    const path = entered.replace(/\/$/, "");
    exists ||= path === folder;
    return folder.startsWith(`${path}/`);
  });
  return exists;
}
