/** A file's content before and after a write that has yet to happen. */
export interface FileChange {
  /** From the repository's root, with `/`. */
  readonly path: string;
  /** Null for a new file. */
  readonly before: Uint8Array | null;
  readonly after: Uint8Array;
  /** With true, the file is deleted, and `after` is empty. */
  readonly isDeleted?: boolean | undefined;
}
