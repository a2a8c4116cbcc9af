/** A repository's files, by paths from its root with `/`. */
export interface RepositoryFiles {
  /** Null where there is no such file. */
  read(path: string): Promise<Uint8Array | null>;
  /** The tracked files at HEAD, skipping the folders that `enter` refuses. */
  list(enter: (folder: string) => boolean): Promise<string[]>;
  /** The commit that the files come from, when they do not come from the work tree. */
  readonly commit?: string | undefined;
  /** Files that `read` shows although a release that was cut short has deleted them. */
  readonly restored?: readonly string[] | undefined;
}

/** Whether the folder is committed. It is given from the root, with no slash at its end. */
export async function hasFolder(files: RepositoryFiles, folder: string): Promise<boolean> {
  let exists = folder === "";
  await files.list((entered) => {
    const path = entered.replace(/\/$/, "");
    exists ||= path === folder;
    return folder.startsWith(`${path}/`);
  });
  return exists;
}
