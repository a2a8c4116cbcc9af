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
