/** A planned change to a file, with its content before and after. */
export interface FileChange {
  /** The path relative to the repository root, with `/` as the separator. */
  readonly path: string;
  /** Null for a new file. */
  readonly before: Uint8Array | null;
  readonly after: Uint8Array;
  /** If true, the file is deleted, and `after` is empty. */
  readonly isDeleted?: boolean | undefined;
}
